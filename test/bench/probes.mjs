// Instruments for the extension host.
import { readFileSync, writeFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import { monitorEventLoopDelay } from 'node:perf_hooks';

const OUR_CODE = /\/dist\/extension\.node\.js$/;

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export async function timeOf(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function inspect(work) {
  const session = new Session();
  session.connect();
  return work(session).finally(() => session.disconnect());
}

/** The milliseconds for which the host's thread ran, whoever it ran for. Waiting does not count. */
export async function cpuTimeOf(work) {
  const read = () => parseInt(readFileSync('/proc/thread-self/schedstat', 'utf8')) / 1e6;
  const before = read();
  await work();
  return read() - before;
}

/** In MB, after garbage collection. */
export async function liveHeap() {
  await inspect((session) => session.post('HeapProfiler.collectGarbage'));
  return process.memoryUsage().heapUsed / 1e6;
}

/** The time taken, the longest stall of the host, and how far resident memory rose. */
export async function costOf(work) {
  const megabytes = (field) =>
    (parseInt(readFileSync('/proc/self/status', 'utf8').split(`${field}:`)[1]) * 1024) / 1e6;
  await liveHeap();
  await sleep(500);
  // This makes Linux forget the peak so far.
  writeFileSync('/proc/self/clear_refs', '5');
  const before = megabytes('VmRSS');
  const delays = monitorEventLoopDelay({ resolution: 2 });
  delays.enable();
  const ms = await timeOf(work);
  delays.disable();
  return { ms, stall: delays.max / 1e6, peak: megabytes('VmHWM') - before };
}

/** From a CPU profile: the milliseconds with our bundle on the stack, in all and at one stretch. */
export async function timeOnOurAccount(work) {
  const { profile } = await inspect(async (session) => {
    await session.post('Profiler.enable');
    await session.post('Profiler.setSamplingInterval', { interval: 250 });
    await session.post('Profiler.start');
    // Takes long enough to be sampled, so that each turn of the event loop ends a stretch.
    const marker = setInterval(() => {
      for (const end = performance.now() + 0.5; performance.now() < end;);
    }, 1);
    await work();
    clearInterval(marker);
    return session.post('Profiler.stop');
  });

  const nodes = new Map(profile.nodes.map((node) => [node.id, node]));
  const ours = new Set();
  (function walk(node, inherited) {
    const own = inherited || OUR_CODE.test(node.callFrame.url);
    if (own) ours.add(node.id);
    for (const child of node.children ?? []) walk(nodes.get(child), own);
  })(profile.nodes[0], false);

  const time = { total: 0, longest: 0, longestWithGc: 0 };
  let stretch = 0;
  let gc = 0;
  for (const [index, id] of profile.samples.entries()) {
    const ms = profile.timeDeltas[index] / 1000;
    const name = nodes.get(id).callFrame.functionName;
    // Promise plumbing and garbage collection have no stack of ours, but end no stretch.
    if (ours.has(id) || (stretch > 0 && name === 'runMicrotasks')) {
      stretch += ms;
      time.total += ms;
    } else if (stretch > 0 && name === '(garbage collector)') {
      gc += ms;
    } else {
      stretch = gc = 0;
    }
    time.longest = Math.max(time.longest, stretch);
    time.longestWithGc = Math.max(time.longestWithGc, stretch + gc);
  }
  return time;
}
