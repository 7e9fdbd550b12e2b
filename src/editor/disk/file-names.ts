const EXTENSION = /(?<=.)\.mece$/i;

export function encodedName(name: string): string {
  return `${name}.mece`;
}

export function withoutMeceExtension(name: string): string {
  return name.replace(EXTENSION, '');
}

/** `a.png.mece` gives `a.png`. Any other name must still change: `a.txt` gives `a.decoded.txt`. */
export function decodedName(name: string): string {
  const stripped = withoutMeceExtension(name);
  // `..mece` would otherwise name the folder itself.
  if (stripped !== name && !/^\.\.?$/.test(stripped)) return stripped;
  return name.replace(/(?<=.)(\.[^.]+)?$/, '.decoded$1');
}
