// Reads the `--profile` option, and the VS Code settings file that `--settings` names.
import { readFileSync } from 'node:fs';
import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { resolveProfile, type ResolvedProfile } from '../codec/format/profiles';
import { listUserProfiles, type UserSettings } from '../recognition/classification';
import type { Invocation } from './arguments';
import { describeSystemError, UsageError } from './exit-errors';

type JsonObject = Readonly<Record<string, unknown>>;

export interface Settings {
  /** The profile from `--profile`, or else from `mece.profile`, or else `default`. */
  readonly profile: ResolvedProfile;
  /** Names that profile in a message, as in `the "url" profile`. */
  readonly profileLabel: string;
  /** The settings in the form that the recogniser needs. */
  readonly user: UserSettings;
}

/** @throws UsageError or ProfileError */
export function readSettings({ profile, settings: path }: Invocation): Settings {
  const settings = path === undefined ? {} : readSettingsFile(path);
  const { 'mece.profiles': userProfiles = {}, 'mece.ignore': ignored = [] } = settings;
  if (!isObject(userProfiles))
    throw new UsageError('"mece.profiles" in the settings file must be an object.');
  if (!Array.isArray(ignored) || !ignored.every((each) => typeof each === 'string'))
    throw new UsageError('"mece.ignore" in the settings file must be a list of strings.');

  const chosen =
    profile === undefined ? (settings['mece.profile'] ?? 'default') : parseProfile(profile);
  const active = resolveProfile(chosen, userProfiles);
  return {
    profile: active,
    profileLabel: typeof chosen === 'string' ? `the "${chosen}" profile` : 'the given profile',
    user: {
      scheme: active.scheme,
      ignored: new Set(ignored),
      profiles: listUserProfiles(chosen, userProfiles),
    },
  };
}

function parseProfile(option: string): unknown {
  return option.trimStart().startsWith('{') ? parseJson(option, 'The value of --profile') : option;
}

function readSettingsFile(path: string): JsonObject {
  const subject = `The settings file "${path}"`;
  let text: string;
  try {
    text = new TextDecoder('utf-8', { fatal: true }).decode(readFileSync(path));
  } catch (error) {
    throw new UsageError(`${subject} cannot be read: ${describeSystemError(error)}.`);
  }
  const json = parseJson(text, subject) ?? {};
  if (!isObject(json)) throw new UsageError(`${subject} must contain a JSON object.`);
  // A `.code-workspace` file has its settings under this key.
  return isObject(json.settings) ? json.settings : json;
}

/** Parses JSON as VS Code does in settings, with comments and trailing commas. */
function parseJson(text: string, subject: string): unknown {
  const errors: ParseError[] = [];
  const json: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (errors.length === 0) return json;
  const [{ error, offset }] = errors;
  const lines = text.slice(0, offset).split('\n');
  const place = `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
  // The code `CommaExpected` becomes "comma expected".
  const cause = printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&');
  throw new UsageError(`${subject} is not valid JSON: ${cause.toLowerCase()} at ${place}.`);
}

function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
