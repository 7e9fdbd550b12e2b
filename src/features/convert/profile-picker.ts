// A picker that shows each profile by its result.
import * as vscode from 'vscode';
import { ProfileError } from '../../codec/errors';
import {
  BUILT_IN_PROFILES,
  resolveProfile,
  type ResolvedProfile,
} from '../../codec/format/profiles';
import { splitIntoChunks } from '../../codec/strings/chunks';
import { createContextEncoder, type SurroundingFormat } from '../../editor/editing/conversions';
import { createPacer } from '../../editor/pacing';
import { toSafeLabel } from '../../editor/wording/literal';
import { formatCount, formatNumber } from '../../editor/wording/numbers';
import { countBytes, OtherEncodingSizes } from './sizes';

/** How many characters are encoded for a row's preview. That is more than a row can show. */
const PREVIEW_LENGTH = 120;

/** A text that would be encoded, and the place where it stands. */
export interface Sample extends SurroundingFormat {
  readonly text: string;
}

export interface PickerOptions {
  readonly placeholder: string;
  readonly samples: readonly Sample[];
  readonly userProfiles: Readonly<Record<string, unknown>>;
  /** The name to put first. */
  readonly first: unknown;
}

interface Row extends vscode.QuickPickItem {
  readonly name: string;
  /** Absent if the profile is bad. */
  readonly profile?: ResolvedProfile;
}

/**
 * Opens at once, and fills in the sizes when they are known.
 * @throws CancellationError if the user leaves without choosing.
 */
export async function pickProfile({
  placeholder,
  samples,
  userProfiles,
  first,
}: PickerOptions): Promise<string> {
  const names = [...new Set([...Object.keys(userProfiles), ...Object.keys(BUILT_IN_PROFILES)])];
  const rows = names
    .sort((a, b) => Number(b === first) - Number(a === first))
    .map((name) => createRow(name, userProfiles, samples));

  const picker = vscode.window.createQuickPick<Row>();
  Object.assign(picker, { placeholder, items: rows, title: 'Measuring…', busy: true });
  const measuring = new vscode.CancellationTokenSource();
  const closed = new Promise<Row | undefined>((resolve) => {
    picker.onDidAccept(() => picker.selectedItems.length > 0 && resolve(picker.selectedItems[0]));
    picker.onDidHide(() => resolve(undefined));
  }).finally(() => {
    measuring.cancel();
    picker.dispose();
  });
  picker.show();

  await showSizes(picker, samples, createPacer(measuring.token)).catch((error: unknown) => {
    if (!(error instanceof vscode.CancellationError)) throw error;
  });
  const chosen = await closed;
  if (!chosen) throw new vscode.CancellationError();
  return chosen.name;
}

function createRow(
  name: string,
  userProfiles: PickerOptions['userProfiles'],
  samples: readonly Sample[],
): Row {
  try {
    const profile = resolveProfile(name, userProfiles);
    return {
      name,
      label: toSafeLabel(name),
      profile,
      detail: toSafeLabel(createPreview(samples, profile)),
    };
  } catch (error) {
    if (!(error instanceof ProfileError)) throw error;
    return { name, label: toSafeLabel(name), detail: `$(error) ${toSafeLabel(error.message)}` };
  }
}

function createPreview(samples: readonly Sample[], profile: ResolvedProfile): string {
  let preview = '';
  for (const sample of samples) {
    const whole = sample.text.length <= PREVIEW_LENGTH;
    preview += preview && ' · ';
    preview += createContextEncoder({ ...sample, profile }).write(
      sample.text.slice(0, PREVIEW_LENGTH),
      whole,
    );
    if (!whole || preview.length > PREVIEW_LENGTH * 8) return `${preview}…`;
  }
  return preview;
}

async function showSizes(
  picker: vscode.QuickPick<Row>,
  samples: readonly Sample[],
  pause: () => Promise<void>,
): Promise<void> {
  const title = await describeOtherEncodings(samples, pause);
  const rows: Row[] = [];
  for (const row of picker.items) {
    const size = row.profile && (await measureEncodedSize(row.profile, samples, pause));
    rows.push(size === undefined ? row : { ...row, description: formatCount(size, 'byte') });
  }
  const active = picker.activeItems.at(0)?.name;
  Object.assign(picker, { title, items: rows, busy: false });
  if (active !== undefined) picker.activeItems = rows.filter(({ name }) => name === active);
}

async function measureEncodedSize(
  profile: ResolvedProfile,
  samples: readonly Sample[],
  pause: () => Promise<void>,
): Promise<number> {
  let size = 0;
  for (const sample of samples) {
    const encoder = createContextEncoder({ ...sample, profile });
    for (const { chunk, last } of splitIntoChunks(sample.text)) {
      size += countBytes(encoder.write(chunk, last));
      await pause();
    }
  }
  return size;
}

async function describeOtherEncodings(
  samples: readonly Sample[],
  pause: () => Promise<void>,
): Promise<string> {
  const all: OtherEncodingSizes[] = [];
  for (const { text } of samples) {
    const sizes = new OtherEncodingSizes();
    for (const { chunk } of splitIntoChunks(text)) {
      sizes.add(chunk);
      await pause();
    }
    all.push(sizes);
  }
  const total = (key: Exclude<keyof OtherEncodingSizes, 'add'>): string =>
    formatNumber(all.reduce((sum, sizes) => sum + sizes[key], 0));
  return (
    `Bytes: text ${total('bytes')} · percent-encoding ${total('percent')} · ` +
    `quoted-printable ${total('quotedPrintable')} · base64 ${total('base64')}`
  );
}
