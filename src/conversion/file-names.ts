import { classifyAsName, type UserSettings } from '../recognition/classification';
import { findStrings } from '../recognition/strings';
import { decodeStringsIn } from './decoded-strings';

/** Returns a file's name with its strings decoded, or undefined if it has none. */
export function decodeFileName(name: string, user: UserSettings): string | undefined {
  const all = { start: 0, end: name.length };
  const strings = findStrings(name, all, classifyAsName(user));
  return strings.length > 0 ? decodeStringsIn(name, all, strings) : undefined;
}
