// The glob patterns of VS Code's settings, for which its API has no test.

export function escapeRegExp(text: string): string {
  return text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&');
}

/** @returns A test of a path with `/` between its names. */
export function globToRegExp(glob: string, flags = ''): RegExp {
  let depth = 0;
  const translate = (token: string): string => {
    if (token === '**/') return '(?:.*/)?';
    if (token === '/**') return '(?:/.*)?';
    if (token === '**') return '.*';
    if (token === '*') return '[^/]*';
    if (token === '?') return '[^/]';
    if (token === '{') {
      depth++;
      return '(?:';
    }
    if (token === ',' && depth > 0) return '|';
    if (token === '}' && depth > 0) {
      depth--;
      return ')';
    }
    if (token.length > 1) return `(?!/)${token.replace(/^\[!/, '[^').replaceAll('\\', '\\\\')}`;
    return escapeRegExp(token);
  };
  const tokens = /(?<=^|[/{,])\*\*(?:\/|(?=$|[,}]))|\/\*\*(?=$|[,}])|\[[^\]]+\]|[^]/g;
  const source = glob
    .trim()
    .replace(/^\.\/|\/$/g, '')
    .replace(tokens, translate);
  try {
    return new RegExp(`^${source}$`, `s${flags}`);
  } catch {
    // As in VS Code, a pattern that is not well formed matches nothing.
    return /(?!)/;
  }
}
