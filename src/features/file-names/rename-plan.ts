// Works out the new names of the files in one folder, and checks each before anything is renamed.
import { ChunkEncoder } from '../../codec/encode/encoder';
import type { ResolvedProfile } from '../../codec/format/profiles';
import { readSignature } from '../../codec/format/sidebands';
import { mapInSteps, runToEnd, type Steps } from '../../text/steps';
import { toUtf8 } from '../../text/utf8';
import { decodeText, type Converted } from '../../conversion/conversions';
import { decodeFileName } from '../../conversion/file-names';
import { couldHaveWritten, hasOrdinaryWord } from '../../recognition/encoder-output';
import { weighSequences } from '../../recognition/infer-scheme';
import type { UserSettings } from '../../recognition/classification';

export type Direction = 'encode' | 'decode';

export interface Entry {
  readonly name: string;
  readonly isFolder: boolean;
}

export interface Rename extends Entry {
  readonly newName: string;
  /** Why the rename must not be made. */
  readonly error?: string | undefined;
  /** Why the user may not want the rename. It is made only if they confirm it. */
  readonly warning?: string | undefined;
  /** For Decode, true if there is good reason to think that an encoder wrote the name. */
  readonly isEncoded?: boolean;
}

const MAX_NAME_BYTES = 255;
/** Windows reserves these names in any case and with any extension, such as `Con` or `com1.txt`. */
const RESERVED_ON_WINDOWS = /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[\d¹²³]) *(?:\.|$)/i;
/** The last dot and what follows, as in `a.pdf`. Neither `.env` nor `Dr. Who` has an extension. */
const EXTENSION = /(?<!^)\.[^.\s]+$/;
/** An extension of two or more ASCII letters or digits, such as `.mp3`. */
const ORDINARY_EXTENSION = /\.[A-Za-z\d]{2,}$/;
/** A character that Windows forbids, such as `?`, a control character or a lone surrogate. */
const FORBIDDEN_CHARACTER = /[/\\<>:"|?*\p{Cc}\p{Cs}]/u;
/**
 * The evidence, in bits, above which a name that the profile could have written counts as encoded.
 * The case-insensitive scheme needs less, because keys such as `vf1.txt` provide very little.
 */
const MIN_EVIDENCE = { caseSensitive: -2, caseInsensitive: -6 };

/**
 * Lists the entries whose names would change.
 * @param siblings All the names in the folder.
 */
export function* planRenames(
  direction: Direction,
  entries: readonly Entry[],
  siblings: readonly string[],
  profile: ResolvedProfile,
  user: UserSettings,
): Steps<Rename[]> {
  const plan = direction === 'encode' ? planEncoding : planDecoding;
  const renames = yield* mapInSteps(entries, (entry) => plan(entry, profile, user));
  const changed = renames.filter(({ name, newName }) => newName !== name);
  return checkClashes(changed, siblings);
}

/** Plans to rename an entry to the encoded form of a name that the user has typed. */
export function planTypedName(
  entry: Entry,
  plain: string,
  siblings: readonly string[],
  profile: ResolvedProfile,
): Rename {
  const newName = encodeName(plain, profile);
  const warning = checkExtension({ ...entry, name: plain }, newName);
  return checkClashes([{ ...entry, newName, error: checkName(newName), warning }], siblings)[0];
}

function planEncoding(entry: Entry, profile: ResolvedProfile, user: UserSettings): Rename {
  const { name } = entry;
  const newName = encodeName(name, profile);
  if (newName === name) return { ...entry, newName };
  const decoded = isProbableKey(name, profile, user)
    ? decodeName(name, profile).text
    : decodeFileName(name, user);
  const isEncoded = decoded !== undefined && !garblesExtension(entry, decoded);
  const warning = isEncoded
    ? 'The name seems to be encoded already.'
    : checkExtension(entry, newName);
  return { ...entry, newName, error: checkName(newName), warning };
}

export function planDecoding(entry: Entry, profile: ResolvedProfile, user: UserSettings): Rename {
  const { name } = entry;
  const { text: newName, losses } = decodeName(name, profile);
  if (newName === name) return { ...entry, newName };
  if (losses)
    return { ...entry, newName, error: 'The name is not valid MECE, so decoding would lose text.' };
  let warning: string | undefined;
  if (!isProbableKey(name, profile, user) && decodeFileName(name, user) !== newName)
    warning = 'The name looks like ordinary text that was never encoded.';
  else if (garblesExtension(entry, newName)) warning = checkExtension(entry, newName);
  return { ...entry, newName, error: checkName(newName), warning, isEncoded: !warning };
}

/** Decoding restores an encoded extension such as `.mpf3`, but it would turn `.MOV` into `.Mö`. */
function garblesExtension(entry: Entry, decoded: string): boolean {
  return findLostExtension(entry, decoded) !== undefined && !ORDINARY_EXTENSION.test(decoded);
}

/** Encodes a name exactly as the library's `encode` does. */
export function encodeName(name: string, profile: ResolvedProfile): string {
  return new ChunkEncoder(profile, '\n').write(name, true);
}

export function decodeName(name: string, profile: ResolvedProfile): Converted {
  return runToEnd(decodeText(name, readSignature(name)?.scheme ?? profile.scheme, undefined));
}

/** Whether the profile could have written the name, and the evidence suggests that it did. */
function isProbableKey(name: string, profile: ResolvedProfile, { ignored }: UserSettings): boolean {
  if (ignored?.has(name) || !couldHaveWritten(profile, name)) return false;
  const { scheme } = profile;
  const needed = scheme.ignoresCase ? MIN_EVIDENCE.caseInsensitive : MIN_EVIDENCE.caseSensitive;
  if (readSignature(name)) return true;
  return (weighSequences(name, scheme) ?? -Infinity) >= needed && !hasOrdinaryWord(name, scheme);
}

/** @returns The entry's extension, if the new name does not have the same one. */
export function findLostExtension({ name, isFolder }: Entry, newName: string): string | undefined {
  const extension = isFolder ? undefined : EXTENSION.exec(name)?.[0];
  return extension && !newName.endsWith(extension) ? extension : undefined;
}

function checkExtension(entry: Entry, newName: string): string | undefined {
  const lost = findLostExtension(entry, newName);
  if (!lost) return undefined;
  const extension = EXTENSION.exec(newName)?.[0];
  return `The extension ${lost} would ${extension ? `become ${extension}` : 'be lost'}.`;
}

/** Checks a name against the rules of Windows, macOS and Linux, since files move between them. */
function checkName(name: string): string | undefined {
  if (name === '') return 'The new name would be empty.';
  if (name === '.' || name === '..') return `A file cannot be named "${name}".`;
  const forbidden = FORBIDDEN_CHARACTER.exec(name)?.[0];
  if (forbidden) return `The new name contains "${forbidden}", which a file name cannot contain.`;
  if (/[. ]$/.test(name)) return 'The new name ends with a dot or a space, which Windows removes.';
  if (RESERVED_ON_WINDOWS.test(name)) return 'The new name is reserved on Windows.';
  const { length } = toUtf8(name);
  if (length <= MAX_NAME_BYTES) return undefined;
  return `The new name has ${length} bytes, and file systems allow only ${MAX_NAME_BYTES}.`;
}

/**
 * Adds an error to each rename whose new name is taken. An old name counts as taken even if its
 * file is renamed too, so that any of the renames can be made without the others.
 */
function checkClashes(renames: readonly Rename[], siblings: readonly string[]): Rename[] {
  const claims = new Map<string, Pick<Rename, 'name' | 'newName'>[]>();
  const existing = siblings.map((name) => ({ name, newName: name }));
  for (const claim of [...existing, ...renames.filter(({ error }) => !error)]) {
    const key = foldName(claim.newName);
    const others = claims.get(key);
    if (others) others.push(claim);
    else claims.set(key, [claim]);
  }
  return renames.map((rename) => {
    const rival = claims.get(foldName(rename.newName))?.find(({ name }) => name !== rename.name);
    if (rename.error || !rival) return rename;
    const exists = rival.name === rival.newName;
    if (rival.newName === rename.newName) {
      const cause = exists ? 'already exists' : `is also the new name of "${rival.name}"`;
      return { ...rename, error: `"${rival.newName}" ${cause}.` };
    }
    const other = exists ? `"${rival.name}"` : `the new name of "${rival.name}"`;
    return { ...rename, error: `The new name differs only in case from ${other}.` };
  });
}

/** Windows and macOS ignore case in names, and macOS also ignores how accents are composed. */
function foldName(name: string): string {
  return name.normalize().toLowerCase();
}
