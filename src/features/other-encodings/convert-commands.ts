import * as vscode from 'vscode';
import { readSignature } from '../../codec/format/sidebands';
import { chunksOf, partOf } from '../../codec/strings/chunks';
import { toUtf8 } from '../../codec/strings/utf8';
import { fieldOf, registerCommand } from '../../editor/command';
import { placeOf } from '../../editor/document/judgement';
import { spanOf, textOf } from '../../editor/document/text';
import type { Context, Conversion } from '../../editor/editing/conversions';
import { convertRanges, writeChanges, type Result } from '../../editor/editing/results';
import { activeSnapshot, requireSelectedText } from '../../editor/editing/targets';
import { Refusal, tell } from '../../editor/messages';
import { createPacer } from '../../editor/pacing';
import { profileFor } from '../../editor/settings';
import { label } from '../../editor/wording/literal';
import { count } from '../../editor/wording/numbers';
import { FORMATS, from, to, usualFormatFor } from './conversions';
import { BadInput, type Format } from './format';

/** More than fits in a row, and enough to tell an encoding by. */
const PREVIEW_LENGTH = 200;
const SAMPLE_LENGTH = 4000;

const UNCHANGED = ' Nothing was changed.';

interface Direction {
  readonly convert: typeof from;
  readonly placeHolder: string;
  readonly likelihood: (format: Format, sample: string, context: Context) => number;
}

const FROM: Direction = {
  convert: from,
  placeHolder: 'Convert to MECE from which encoding?',
  likelihood: (format, sample) => format.evidenceIn(sample),
};

const TO: Direction = {
  convert: to,
  placeHolder: 'Convert MECE to which encoding?',
  likelihood: (format, sample, context) => Number(format === usualFormatFor(sample, context)),
};

interface Row extends vscode.QuickPickItem {
  readonly outcome: Result[] | Refusal;
  readonly likelihood: number;
}

export function registerOtherEncodings(): vscode.Disposable {
  return vscode.Disposable.from(
    registerCommand('mece.convertFrom', (argument) => convert(FROM, argument)),
    registerCommand('mece.convertTo', (argument) => convert(TO, argument)),
  );
}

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
  const profile = profileFor(document, fieldOf('profile', argument));
  const targets = requireSelectedText(snapshot);
  const resultsIn = (format: Format): Promise<Result[]> =>
    convertRanges(snapshot, targets, pointing(document, direction, format), profile);

  async function pick(): Promise<Result[]> {
    const sample = partOf(textOf(document), spanOf(document, targets[0])).slice(0, SAMPLE_LENGTH);
    const context = { profile, ...placeOf(document, targets[0]) };
    const rows: Row[] = [];
    for (const format of FORMATS.values()) {
      rows.push(
        await rowFor(format, resultsIn(format), direction.likelihood(format, sample, context)),
      );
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
function pointing(document: vscode.TextDocument, direction: Direction, format: Format): Conversion {
  return function* (text, context, start = 0) {
    try {
      return yield* direction.convert(format, text, context);
    } catch (error) {
      if (!(error instanceof BadInput)) throw error;
      const { line, character } = document.positionAt(start + error.offset);
      throw new Refusal(
        `"${error.quoted}" at line ${line + 1}, column ${character + 1} ${error.message}${UNCHANGED}`,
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
    if (!(error instanceof Refusal)) throw error;
    return {
      label: title,
      detail: `$(error) ${label(error.message.replace(UNCHANGED, ''))}`,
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
