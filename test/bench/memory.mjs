// Usage: npm run bench:memory
// Measures the peak memory of planning Encode Column on a million rows, outside the editor.
import { runToEnd } from '../../src/text/steps.ts';
import { planRequest } from '../../src/conversion/plan.ts';
import { listColumn } from '../../src/conversion/targets/column.ts';
import { createSource, ENCODE } from '../conversion/commands.mjs';
import { round } from './statistics.mjs';

const createRow = (_, row) => `Größenänd ${row},${row}`.padEnd(25, 'y');
const text = `name,n\n${Array.from({ length: 1e6 }, createRow).join('\n')}`;

const start = performance.now();
const listed = runToEnd(listColumn(createSource(text, 'a.csv', { chosen: 'url' }), 0));
const { edits } = runToEnd(planRequest({ ...listed, conversion: ENCODE }));
const seconds = (performance.now() - start) / 1000;
console.log(
  `${edits.length} edits of ${round(text.length / 1e6, 0)} MB: ${round(seconds, 1)} s, ` +
    `and a peak of ${round(process.resourceUsage().maxRSS / 1000, 0)} MB for the whole process`,
);
