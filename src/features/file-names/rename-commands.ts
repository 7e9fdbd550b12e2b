// Encode File Name and Decode File Name.
import * as vscode from 'vscode';
import { readArgument, registerCommands } from '../../editor/command';
import { isFolder } from '../../editor/disk/files';
import { notify, Refusal } from '../../editor/messages';
import { runPaced } from '../../editor/pacing';
import { withProgress } from '../../editor/progress';
import { getProfile, getUserSettings } from '../../editor/settings';
import { formatCount } from '../../editor/wording/numbers';
import { inferProfile } from '../../recognition/infer-profile';
import { applyMoves } from './apply-renames';
import { findSelection, listSelection, type Listing } from './listing';
import { reportOutcome, reportPreviewProblems, type PlannedMove } from './rename-messages';
import { decodeOneName, encodeOneName } from './rename-one-file';
import { listProfileRows, pickProfileRow } from './rename-picker';
import { planRenames, type Direction, type Entry, type Rename } from './rename-plan';

/** How many names are read to find the profile that wrote them. */
const MAX_SAMPLE = 200;

export function registerRenameCommands(): vscode.Disposable {
  return registerCommands({
    'mece.encodeFileName': (...args: unknown[]) => renameSelection('encode', args),
    'mece.decodeFileName': (...args: unknown[]) => renameSelection('decode', args),
  });
}

async function renameSelection(direction: Direction, args: unknown[]): Promise<void> {
  const selection = findSelection(args);
  const listings = await withProgress('Listing files', (pause) => listSelection(selection, pause));
  const entries = listings.flatMap((listing) => listing.entries);
  if (entries.length === 0) {
    throw new Refusal(
      'There are no files to rename. Names that start with a dot, and files that Search excludes, are skipped unless you select one by itself.',
    );
  }

  const chosen = readArgument('profile', ...args);
  if (chosen !== undefined) {
    const moves = await planMoves(direction, listings, chosen);
    const safe = moves.filter((move) => !hasProblem(move));
    reportOutcome(await applyMoves(safe, false), moves.filter(hasProblem));
  } else if (selection.length === 1 && !isFolder(await vscode.workspace.fs.stat(selection[0]))) {
    const renameOne = direction === 'encode' ? encodeOneName : decodeOneName;
    await renameOne(selection[0], listings[0].siblings);
  } else {
    await previewRenames(direction, listings, entries, selection[0]);
  }
}

function hasProblem({ error, warning }: Rename): boolean {
  return error !== undefined || warning !== undefined;
}

/** @param chosen A profile, or its name. */
async function planMoves(
  direction: Direction,
  listings: readonly Listing[],
  chosen: unknown,
): Promise<PlannedMove[]> {
  const moves: PlannedMove[] = [];
  await withProgress('Checking the new names', async (pause) => {
    for (const { folder, entries, siblings } of listings) {
      const profile = getProfile(folder, chosen);
      const steps = planRenames(direction, entries, siblings, profile, getUserSettings(folder));
      for (const rename of await runPaced(steps, pause))
        moves.push({ ...rename, uri: vscode.Uri.joinPath(folder, rename.name) });
    }
  });
  if (moves.length === 0)
    notify(
      'Information',
      `Nothing was renamed, because no name changes when it is ${direction}d with this profile.`,
    );
  return moves;
}

async function previewRenames(
  direction: Direction,
  listings: readonly Listing[],
  entries: readonly Entry[],
  scope: vscode.Uri,
): Promise<void> {
  const neighbours = entries.slice(0, MAX_SAMPLE).map(({ name }) => name);
  const writer =
    direction === 'decode' ? inferProfile({ neighbours }, getUserSettings(scope)) : undefined;
  const chosen = await pickProfileRow(
    await runPaced(listProfileRows(direction, entries, scope, writer?.name)),
    `Choose the profile to ${direction} ${formatCount(entries.length, 'name')} with`,
  );
  const moves = await planMoves(direction, listings, chosen);
  const possible = moves.filter(({ error }) => !error);
  // With nothing to preview, the problems are reported as the outcome.
  const hasPreview = possible.length > 0;
  if (hasPreview) reportPreviewProblems(moves.filter(hasProblem));
  reportOutcome(await applyMoves(possible, true), hasPreview ? [] : moves);
}
