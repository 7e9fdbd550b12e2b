// Asks the real workbench what the language features show.
import { assert } from 'chai';
import * as vscode from 'vscode';
import { untilIdle } from './timers.mjs';
import { until } from './until.mjs';
import { open, run } from './workbench.mjs';

export const tupleOf = ({ start, end }) => [start.line, start.character, end.line, end.character];

/** The hover at the position, or undefined. No other extension has one where the tests look. */
export async function hoverAt({ uri }, line, character) {
  const hovers = await run(
    'vscode.executeHoverProvider',
    uri,
    new vscode.Position(line, character),
  );
  assert.isAtMost(hovers.length, 1);
  return hovers
    .map(({ contents, range }) => ({
      text: contents[0].value,
      trusted: contents[0].isTrusted,
      range: range && tupleOf(range),
    }))
    .at(0);
}

export function diagnosticsOf({ uri }) {
  return vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'MECE');
}

export function untilDiagnostics(document, amount) {
  return until(() => {
    assert.lengthOf(diagnosticsOf(document), amount);
    return diagnosticsOf(document);
  });
}

/** Waits until no check is left to do. The damaged file shows that checks are being made at all. */
export async function assertNoDiagnostics(...documents) {
  await untilDiagnostics((await open('my TV', 'later.mece')).document, 1);
  await untilIdle();
  assert.isEmpty(documents.flatMap(diagnosticsOf));
}

export async function fixesFor({ uri }, { range }) {
  return run('vscode.executeCodeActionProvider', uri, range, 'quickfix');
}

export async function applyFix(document, diagnostic, title) {
  const fix = (await fixesFor(document, diagnostic)).find((action) => title.test(action.title));
  if (fix.edit) await vscode.workspace.applyEdit(fix.edit);
  else await run(fix.command.command, ...fix.command.arguments);
}

export async function hintsIn(document, from = 0, to = document.lineCount) {
  const range = document.validateRange(new vscode.Range(from, 0, to, 0));
  const hints = await run('vscode.executeInlayHintProvider', document.uri, range);
  return hints.map(({ position, label }) => [position.line, position.character, label]);
}
