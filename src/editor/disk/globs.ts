// Matches the glob patterns in VS Code's settings, for which its API has no function.
import picomatch from 'picomatch/posix';

export type PathTest = (path: string) => boolean;

/** @returns A test of a path that has `/` between its names. */
export function compileGlob(glob: string, ignoreCase = false): PathTest {
  // VS Code's globs have no groups, quoting or negation, so those characters are literal.
  const pattern = glob
    .trim()
    .replace(/\/$/, '')
    .replace(/[()|"]/g, '\\$&');
  if (!pattern) return () => false;
  const isMatch = picomatch(pattern, {
    dot: true,
    nocase: ignoreCase,
    noextglob: true,
    nonegate: true,
    posix: true,
  });
  return (path) => isMatch(path);
}
