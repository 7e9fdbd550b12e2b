import * as vscode from 'vscode';
import { readSignature } from '../../codec/format/sidebands';
import { chunksOf, partOf } from '../../codec/strings/chunks';
import { toUtf8 } from '../../codec/strings/utf8';
import { fieldOf } from '../../editor/command';
import { spanOf, textOf } from '../../editor/document/text';
import type { Context, Conversion } from '../../editor/editing/conversions';
import { convertRanges, planJobs, writeChanges, type Result } from '../../editor/editing/results';
import { activeSnapshot, requireTargets, type Reading } from '../../editor/editing/targets';
import { Refusal, tell } from '../../editor/messages';
import { createPacer } from '../../editor/pacing';
import { label } from '../../editor/wording/literal';
import { count } from '../../editor/wording/numbers';
import { FORMATS, from, to, usualFormatFor } from './conversions';
import { BadInput, type Format } from './format';

/** More than fits in a row, and enough to tell an encoding by. */
const PREVIEW_LENGTH = 200;
const SAMPLE_LENGTH = 4000;

/** Refuses input that a format cannot convert. The picker shows the reason by itself. */
class BadInputRefusal extends Refusal {
  constructor(readonly reason: string) {
    super(`${reason} Nothing was changed.`);
  }
}

interface Direction {
  readonly convert: typeof from;
  readonly reading: Reading;
  readonly placeHolder: string;
  /** Gives a function that says how likely each format is to be the one wanted. */
  readonly createRater: (sample: string, context: Context) => (format: Format) => number;
}

const FROM: Direction = {
  convert: from,
  reading: 'plain',
  placeHolder: 'Convert to MECE from which encoding?',
  createRater: (sample) => (format) => format.evidenceIn(sample),
};

const TO: Direction = {
  convert: to,
  reading: 'mece',
  placeHolder: 'Convert MECE to which encoding?',
  createRater(sample, context) {
    const usual = usualFormatFor(sample, context);
    return (format) => Number(format === usual);
  },
};

interface Row extends vscode.QuickPickItem {
  readonly outcome: Result[] | Refusal;
  readonly likelihood: number;
}

export const convertFrom = (argument: unknown): Promise<void> => convert(FROM, argument);
export const convertTo = (argument: unknown): Promise<void> => convert(TO, argument);

async function convert(direction: Direction, argument: unknown): Promise<void> {
  const name = fieldOf('format', argument);
  const named = FORMATS.get(name);
  if (name !== undefined && !named) {
    throw new Refusal(
      `Unknown format ${JSON.stringify(name)}. Use ${[...FORMATS.keys()].join(', ')}.`,
    );
  }
  const snapshot = activeSnapshot();
  const { document } = snapshot;
  const { reading } = direction;
  const jobs = planJobs(
    document,
    requireTargets(snapshot, reading),
    reading,
    fieldOf('profile', argument),
  );
  const resultsIn = (format: Format): Promise<Result[]> =>
    convertRanges(snapshot, jobs, withErrorPositions(document, direction, format));

  async function pick(): Promise<Result[]> {
    const sample = partOf(textOf(document), spanOf(document, jobs[0].range)).slice(
      0,
      SAMPLE_LENGTH,
    );
    const rate = direction.createRater(sample, jobs[0].context);
    const rows: Row[] = [];
    for (const format of FORMATS.values()) {
      rows.push(await rowFor(format, resultsIn(format), rate(format)));
    }
    rows.sort((a, b) => b.likelihood - a.likelihood);
    const row = await vscode.window.showQuickPick(rows, { placeHolder: direction.placeHolder });
    if (!row) throw new vscode.CancellationError();
    if (row.outcome instanceof Refusal) throw row.outcome;
    return row.outcome;
  }

  const results = await (named ? resultsIn(named) : pick());
  await writeChanges(
    snapshot,
    results,
    'There is nothing to convert: this text is the same in both.',
  );
  if (results.some(({ text, scheme }) => scheme && readSignature(text)?.content === 'bytes')) {
    tell(
      'Information',
      'The data is not UTF-8, so it is written as bytes, after the bytes signature.',
    );
  }
}

/** The conversion, refusing bad input by its place in the document. */
function withErrorPositions(
  document: vscode.TextDocument,
  direction: Direction,
  format: Format,
): Conversion {
  return function* (text, context, start = 0) {
    try {
      return yield* direction.convert(format, text, context);
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      const { line, character } = document.positionAt(start + error.offset);
      throw new BadInputRefusal(
        `"${error.quoted}" at line ${line + 1}, column ${character + 1} ${error.message}`,
      );
    }
  };
}

async function rowFor(
  { title }: Format,
  pending: Promise<Result[]>,
  likelihood: number,
): Promise<Row> {
  let results: Result[];
  try {
    results = await pending;
  } catch (error) {
    if (!(error instanceof BadInputRefusal)) throw error;
    return {
      label: title,
      detail: `$(error) ${label(error.reason)}`,
      outcome: error,
      likelihood: -1,
    };
  }
  const preview = results
    .slice(0, PREVIEW_LENGTH)
    .map(({ text }) => text.slice(0, PREVIEW_LENGTH + 1))
    .join(' · ');
  let size = 0;
  const pace = createPacer();
  for (const { chunk } of results.flatMap(({ text }) => [...chunksOf(text)])) {
    size += toUtf8(chunk).length;
    await pace();
  }
  return {
    label: title,
    description: count(size, 'byte'),
    detail: label(
      preview.length > PREVIEW_LENGTH ? `${preview.slice(0, PREVIEW_LENGTH)}…` : preview,
    ),
    outcome: results,
    likelihood,
  };
}
