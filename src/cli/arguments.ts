// Parses and checks the arguments of the command.
import { parseArgs } from 'node:util';
import { UsageError } from './exit-errors';
import type { Separator } from './records';

export const HELP = `Usage: mece encode [OPTIONS] [TEXT...]
       mece decode [OPTIONS] [KEY...]
       mece check  [OPTIONS] [KEY...]

Converts each argument, or each line of standard input if there is no argument.

Commands:
  encode  Encode plain text as MECE keys
  decode  Decode MECE keys
  check   List the keys that the profile could not have written

Options:
  -p, --profile PROFILE  The name of a profile, such as url or lowercase, or a JSON
                         object, such as '{"extends":"lowercase","keep":"._-"}'
      --settings FILE    Read mece.profiles, mece.profile and mece.ignore from a
                         VS Code settings file
      --strings          With decode: decode only the keys that are recognised in
                         each line, and pass everything else through
      --file FILE        With encode or decode: convert the contents of a file, or
                         of standard input if FILE is -
  -z, --null             Separate the input and the output with NUL, not newline
  -h, --help             Show this help
      --version          Show the version
      --                 Treat the remaining arguments as text, not as options

Examples:
  mece encode --profile url 'crème brûlée.pdf'
  ls | mece decode --profile lowercase
  tail -f access.log | mece decode --strings
  mece check --profile url < keys.txt
  mece decode --file notes.md.mece

The exit status is 0 for success, 1 for bad input, and 2 for bad usage.
`;

const OPTIONS = {
  profile: { type: 'string', short: 'p' },
  settings: { type: 'string' },
  strings: { type: 'boolean' },
  file: { type: 'string' },
  null: { type: 'boolean', short: 'z' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
} as const;

const COMMANDS = ['encode', 'decode', 'check'] as const;

export interface Invocation {
  readonly command: (typeof COMMANDS)[number];
  /** The arguments to convert. If there are none, standard input is read. */
  readonly texts: readonly string[];
  readonly profile?: string;
  readonly settings?: string;
  readonly strings?: boolean;
  readonly file?: string;
  readonly separator: Separator;
}

/** @throws UsageError */
export function parseArguments(args: string[]): Invocation | 'help' | 'version' {
  let parsed;
  try {
    parsed = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw new UsageError(error.message.replaceAll('\n', ' '));
  }
  const { values, positionals } = parsed;
  if (values.help) return 'help';
  if (values.version) return 'version';

  const [name, ...texts] = positionals;
  const command = COMMANDS.find((each) => each === name);
  if (!command) {
    const problem =
      positionals.length > 0 ? `"${name}" is not a command.` : 'No command was given.';
    throw new UsageError(`${problem} Use encode, decode or check.`);
  }
  if (values.strings && command !== 'decode')
    throw new UsageError('--strings works only with decode.');
  if (values.file !== undefined) {
    if (command === 'check') throw new UsageError('--file works only with encode and decode.');
    if (values.strings || values.null || texts.length > 0) {
      throw new UsageError(
        '--file converts one whole file, so it cannot be used with --strings, -z or more arguments.',
      );
    }
  }
  return { ...values, command, texts, separator: values.null ? '\0' : '\n' };
}
