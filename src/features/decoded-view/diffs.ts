// Opens a diff with both sides decoded.
import * as vscode from 'vscode';
import { reportDamage } from '../../editor/damage';
import { statIfExists } from '../../editor/disk/files';
import { getFileName } from '../../editor/disk/uris';
import { EMPTY_PREVIEW } from '../../editor/document/decoded-uris';
import { DECODED_TITLE } from './diff-marks';
import { isFile } from './preview-source';
import type { Previews } from './previews';
import { hasView, warnOfUnsavedEdits, type DecodedViews } from './views';

/**
 * Shows each side as a decoded view if it can have one, or else as a preview. A missing side is
 * empty.
 */
export async function openDiff(
  { views, previews }: { views: DecodedViews; previews: Previews },
  sides: readonly vscode.Uri[],
  title: string,
): Promise<void> {
  const decoded = new Map<vscode.Uri, vscode.Uri>();
  for (const [index, side] of sides.entries()) {
    if (!isFile(side)) continue;
    if (!(await statIfExists(side))) decoded.set(side, EMPTY_PREVIEW);
    else if (await hasView(side)) {
      const { uri, state } = await views.prepare(side);
      decoded.set(side, uri);
      if (state.readOnlyReason) {
        const version = `The ${index === 0 ? 'old' : 'new'} version of ${getFileName(side)}`;
        const message = `${version} contains ${state.readOnlyReason}, which the decoded diff does not show.`;
        reportDamage(message, side, state.damage);
      }
      warnOfUnsavedEdits(side);
    }
  }
  const others = sides.filter((side) => !decoded.has(side));
  await previews.show(others, (uris) => {
    const [left, right] = sides.map((side) => decoded.get(side) ?? uris[others.indexOf(side)]);
    return vscode.commands.executeCommand('vscode.diff', left, right, title + DECODED_TITLE, {
      preview: false,
    });
  });
}
