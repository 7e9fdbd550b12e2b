// Convert to MECE From and Convert MECE To, with a picker that previews the result in each format.
import * as vscode from 'vscode';
import type { Steps } from '../../text/steps';
import { splitIntoChunks } from '../../text/chunks';
import { toUtf8 } from '../../text/utf8';
import { chooseProfile, type Context } from '../../conversion/choose-profile';
import { convertTargets, type Change, type Request } from '../../conversion/conversions';
import type { Format } from '../../conversion/formats/format';
import {
  BadInputRefusal,
  createConversionFrom,
  createConversionTo,
  findFormat,
  FORMATS,
  guessWantedFormat,
} from '../../conversion/formats/transcode';
import { readTarget, type InputKind } from '../../conversion/target';
import { readArgument, registerCommands } from '../../editor/command';
import { readSource } from '../../editor/document/read-source';
import { convertSelections, previewTargets } from '../../editor/editing/at-selections';
import { takeActiveSnapshot, type Snapshot } from '../../editor/editing/snapshot';
import { runWithProgress } from '../../editor/progress';
import { toSafeLabel } from '../../editor/wording/literal';
import { formatCount } from '../../editor/wording/numbers';

/** How many characters a row previews, and how many are used to guess the encoding. */
const PREVIEW_LENGTH = 200;
const SAMPLE_LENGTH = 4000;

interface Direction {
  readonly createConversion: typeof createConversionFrom;
  readonly reads: InputKind;
  readonly placeHolder: string;
  /** Returns a function that rates how likely it is that the user wants a format. */
  readonly createRater: (sample: string, context: Context) => (format: Format) => number;
}

const FROM: Direction = {
  createConversion: createConversionFrom,
  reads: 'plain',
  placeHolder: 'Convert to MECE from which encoding?',
  createRater: (sample) => (format) => format.scoreText(sample),
};

const TO: Direction = {
  createConversion: createConversionTo,
  reads: 'mece',
  placeHolder: 'Convert MECE to which encoding?',
  createRater(sample, context) {
    const usual = guessWantedFormat(sample, context);
    return (format) => Number(format === usual);
  },
};

interface Row extends vscode.QuickPickItem {
  readonly outcome: Format | BadInputRefusal;
  readonly likelihood: number;
}

export function registerOtherEncodings(): vscode.Disposable {
  return registerCommands({
    'mece.convertFrom': (argument) => convert(FROM, argument),
    'mece.convertTo': (argument) => convert(TO, argument),
  });
}

async function convert(direction: Direction, argument: unknown): Promise<void> {
  const [name, profile] = [readArgument('format', argument), readArgument('profile', argument)];
  const named = name === undefined ? undefined : findFormat(name);
  const snapshot = takeActiveSnapshot();
  const format = named ?? (await pickFormat(snapshot, direction, profile));
  const messageIfUnchanged = `This text is the same in ${format.title.toLowerCase()} and in MECE.`;
  await convertSelections(
    snapshot,
    direction.createConversion(format),
    profile,
    messageIfUnchanged,
  );
}

async function pickFormat(
  snapshot: Snapshot,
  { createConversion, reads, createRater, placeHolder }: Direction,
  profile: unknown,
): Promise<Format> {
  const source = readSource(snapshot.document, profile);
  const targets = await previewTargets(snapshot, source, reads);
  function* createRows(): Steps<Row[]> {
    const sample = readTarget(source.text, targets[0]).slice(0, SAMPLE_LENGTH);
    const rate = createRater(sample, chooseProfile(source, targets[0], reads));
    const rows: Row[] = [];
    for (const format of FORMATS.values()) {
      const request = { source, targets, conversion: createConversion(format) };
      rows.push(yield* createRow(format, request, rate(format)));
    }
    return rows.sort((a, b) => b.likelihood - a.likelihood);
  }
  const rows = await runWithProgress('Reading', snapshot, createRows());
  const row = await vscode.window.showQuickPick(rows, { placeHolder });
  if (!row) throw new vscode.CancellationError();
  if (row.outcome instanceof BadInputRefusal) throw row.outcome;
  return row.outcome;
}

function* createRow(format: Format, request: Request, likelihood: number): Steps<Row> {
  let changes: Change[];
  try {
    changes = yield* convertTargets(request);
  } catch (error) {
    if (!(error instanceof BadInputRefusal)) throw error;
    const detail = `$(error) ${toSafeLabel(error.reason)}`;
    return { label: format.title, detail, outcome: error, likelihood: -1 };
  }
  const preview = changes
    .slice(0, PREVIEW_LENGTH)
    .map(({ text }) => text.slice(0, PREVIEW_LENGTH + 1))
    .join(' · ');
  let size = 0;
  for (const { chunk } of changes.flatMap(({ text }) => [...splitIntoChunks(text)])) {
    size += toUtf8(chunk).length;
    yield 1;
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
