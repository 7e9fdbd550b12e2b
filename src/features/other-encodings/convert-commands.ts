// Convert From and Convert To, with the picker that previews the result in each format.
import * as vscode from 'vscode';
import { readSignature } from '../../codec/format/sidebands';
import { splitIntoChunks } from '../../codec/strings/chunks';
import { toUtf8 } from '../../codec/strings/utf8';
import { readArgument, registerCommands } from '../../editor/command';
import { getLazyText } from '../../editor/document/text';
import type { Context, Conversion } from '../../editor/editing/conversions';
import { convertJobs, planJobs, type Result } from '../../editor/editing/convert-targets';
import { convertInPlace } from '../../editor/editing/in-place';
import { takeActiveSnapshot } from '../../editor/editing/snapshot';
import { requireTargets, type InputKind } from '../../editor/editing/targets';
import { notify, Refusal } from '../../editor/messages';
import { createPacer } from '../../editor/pacing';
import { toSafeLabel } from '../../editor/wording/literal';
import { formatCount } from '../../editor/wording/numbers';
import { readSpan } from '../../syntax/spelling';
import { BadInputError, type Format } from './format';
import { convertFromMece, convertToMece, FORMATS, guessWantedFormat } from './transcode';

/** How many characters a row previews, and how many are used to guess the encoding. */
const PREVIEW_LENGTH = 200;
const SAMPLE_LENGTH = 4000;

/** Refuses input that a format cannot convert. The picker shows the reason by itself. */
class BadInputRefusal extends Refusal {
  constructor(readonly reason: string) {
    super(`${reason} Nothing was changed.`);
  }
}

interface Direction {
  readonly convert: typeof convertToMece;
  readonly reading: InputKind;
  readonly placeHolder: string;
  /** Gives a function that says how likely each format is to be the one wanted. */
  readonly createRater: (sample: string, context: Context) => (format: Format) => number;
}

const FROM: Direction = {
  convert: convertToMece,
  reading: 'plain',
  placeHolder: 'Convert to MECE from which encoding?',
  createRater: (sample) => (format) => format.scoreText(sample),
};

const TO: Direction = {
  convert: convertFromMece,
  reading: 'string',
  placeHolder: 'Convert MECE to which encoding?',
  createRater(sample, context) {
    const usual = guessWantedFormat(sample, context);
    return (format) => Number(format === usual);
  },
};

interface Row extends vscode.QuickPickItem {
  readonly outcome: Format | Refusal;
  readonly likelihood: number;
}

export function registerOtherEncodings(): vscode.Disposable {
  return registerCommands({
    'mece.convertFrom': (argument) => convert(FROM, argument),
    'mece.convertTo': (argument) => convert(TO, argument),
  });
}

async function convert(direction: Direction, argument: unknown): Promise<void> {
  const name = readArgument('format', argument);
  const named = FORMATS.get(name);
  if (name !== undefined && !named) {
    throw new Refusal(
      `Unknown format ${JSON.stringify(name)}. Use ${[...FORMATS.keys()].join(', ')}.`,
    );
  }
  const snapshot = takeActiveSnapshot();
  const { document } = snapshot;
  const { reading } = direction;
  const jobs = await planJobs(
    snapshot,
    await requireTargets(snapshot, reading),
    reading,
    readArgument('profile', argument),
  );
  const convertWith = (format: Format): Promise<Result[]> =>
    convertJobs(snapshot, jobs, withErrorPositions(document, direction, format));

  async function pick(): Promise<Format> {
    const sample = readSpan(getLazyText(document), jobs[0]).slice(0, SAMPLE_LENGTH);
    const rate = direction.createRater(sample, jobs[0].context);
    const rows: Row[] = [];
    for (const format of FORMATS.values()) {
      rows.push(await createRow(format, convertWith(format), rate(format)));
    }
    rows.sort((a, b) => b.likelihood - a.likelihood);
    const row = await vscode.window.showQuickPick(rows, { placeHolder: direction.placeHolder });
    if (!row) throw new vscode.CancellationError();
    if (row.outcome instanceof Refusal) throw row.outcome;
    return row.outcome;
  }

  const results = await convertInPlace(snapshot, jobs, {
    conversion: withErrorPositions(document, direction, named ?? (await pick())),
    messageIfUnchanged: 'There is nothing to convert: this text is the same in both.',
  });
  if (results.some(({ text, scheme }) => scheme && readSignature(text)?.content === 'bytes')) {
    notify(
      'Information',
      'The data is not UTF-8, so it is written as bytes, after the bytes signature.',
    );
  }
}

/**
 * Wraps a conversion, so that an error about bad input names its line and column in the document.
 */
function withErrorPositions(
  document: vscode.TextDocument,
  direction: Direction,
  format: Format,
): Conversion {
  return function* (text, context, { start }) {
    try {
      return yield* direction.convert(format, text, context);
    } catch (error) {
      if (!(error instanceof BadInputError)) throw error;
      const { line, character } = document.positionAt(start + error.offset);
      throw new BadInputRefusal(
        `"${error.quoted}" at line ${line + 1}, column ${character + 1} ${error.message}`,
      );
    }
  };
}

async function createRow(
  format: Format,
  pending: Promise<Result[]>,
  likelihood: number,
): Promise<Row> {
  let results: Result[];
  try {
    results = await pending;
  } catch (error) {
    if (!(error instanceof BadInputRefusal)) throw error;
    return {
      label: format.title,
      detail: `$(error) ${toSafeLabel(error.reason)}`,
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
  for (const { chunk } of results.flatMap(({ text }) => [...splitIntoChunks(text)])) {
    size += toUtf8(chunk).length;
    await pace();
  }
  return {
    label: format.title,
    description: formatCount(size, 'byte'),
    detail: toSafeLabel(
      preview.length > PREVIEW_LENGTH ? `${preview.slice(0, PREVIEW_LENGTH)}…` : preview,
    ),
    outcome: format,
    likelihood,
  };
}
