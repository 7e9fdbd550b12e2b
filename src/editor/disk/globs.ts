// Matches the glob patterns in VS Code's settings, for which its API has no function.
import picomatch from 'picomatch/posix';

export type PathTest = (path: string) => boolean;

/** Braces with no others inside, and a comma: `{a,b}`. */
const CHOICES = /\{([^{},]*,[^{}]*)\}/;

/**
 * Expands `{a,b}` into separate globs. VS Code lets a leading `**` inside braces match zero
 * folders, but picomatch does not.
 */
function expandBraces(glob: string): string[] {
  const choices = CHOICES.exec(glob);
  if (!choices) return [glob];
  return choices[1]
    .split(',')
    .flatMap((choice) => expandBraces(glob.replace(CHOICES, () => choice)));
}

/** @returns A function that tests a path with `/` as its separator. */
export function compileGlob(glob: string, ignoreCase = false): PathTest {
  // VS Code's globs have no groups, quoting or negation, so those characters are literal.
  const pattern = glob
    .trim()
    .replace(/\/$/, '')
    .replace(/[()|"]/g, '\\$&');
  if (!pattern) return () => false;
  const isMatch = picomatch(expandBraces(pattern).filter(Boolean), {
    dot: true,
    nocase: ignoreCase,
    noextglob: true,
    nonegate: true,
    posix: true,
  });
  return (path) => isMatch(path);
}

/**
 * Like `compileGlob`, for a glob that may be an absolute path. The `fsPath` of a URI always has a
 * lower-case drive letter, so VS Code reads `C:/data/**` as `c:/data/**`.
 */
export function compileFileGlob(glob: string): PathTest {
  return compileGlob(glob.replace(/^[A-Z]:/, (drive) => drive.toLowerCase()));
}

/**
 * Since VS Code 1.109, Search ignores case in its excludes and ignore files on Windows and macOS.
 * @param platform Node's name, such as `win32` or `darwin`, or a browser's user agent.
 */
export function searchIgnoresCase(version: string, platform: string): boolean {
  const [major, minor] = version.split('.').map(Number);
  return (major > 1 || minor >= 109) && /win32|darwin|Windows|Macintosh/.test(platform);
}
