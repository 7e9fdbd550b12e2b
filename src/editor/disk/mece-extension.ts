const EXTENSION = /(?<=.)\.mece$/i;
/** Matches `.txt` in `a.txt`, or the empty end of a name with no extension, such as `.env`. */
const LAST_EXTENSION_OR_END = /(?<=.)(\.[^.]+)?$/;

export function toEncodedName(name: string): string {
  return `${name}.mece`;
}

export function removeMeceExtension(name: string): string {
  return name.replace(EXTENSION, '');
}

/**
 * Turns `a.png.mece` into `a.png`. Other names must change too: `a.txt` becomes `a.decoded.txt`.
 */
export function toDecodedName(name: string): string {
  const stripped = removeMeceExtension(name);
  // `..mece` would otherwise name the folder itself.
  if (stripped !== name && !/^\.\.?$/.test(stripped)) return stripped;
  return name.replace(LAST_EXTENSION_OR_END, '.decoded$1');
}
