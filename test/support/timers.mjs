// All of the extension's background work waits on timers, so these are recorded as they are set. Once
// none is pending, whatever has not been shown will not be.
import { assert } from 'chai';
import { until } from './until.mjs';

/** A line of a stack trace. The web host evaluates an extension's code, so there it has no name. */
const IN_EXTENSION = /extension\.node\.js|<anonymous>:\d+:\d+\)$/;

const pending = new Set();
let hasSeenOne = false;

const { setTimeout, clearTimeout } = globalThis;
globalThis.setTimeout = (callback, ...rest) => {
  if (!IN_EXTENSION.test(new Error().stack.split('\n')[2])) return setTimeout(callback, ...rest);
  const timer = setTimeout(
    (...args) => {
      pending.delete(timer);
      callback(...args);
    },
    ...rest,
  );
  pending.add(timer);
  hasSeenOne = true;
  return timer;
};
globalThis.clearTimeout = (timer) => {
  pending.delete(timer);
  clearTimeout(timer);
};

export function untilIdle() {
  assert.isTrue(hasSeenOne, "The extension's timers are not being seen.");
  return until(() => assert.equal(pending.size, 0));
}
