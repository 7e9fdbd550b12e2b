// Runs `encode`, `decode` or `check` on the arguments, or on each record of standard input.
import { revealInvisible } from '../editor/wording/literal';
import type { Invocation } from './arguments';
import { checkBatch, decodeBatch, encodeBatch } from './batches';
import { InputError } from './exit-errors';
import { checkKey, decodeKey, encodeKey } from './convert-key';
import { write } from './output';
import { countRecords, readBatches, type Separator } from './records';
import type { Settings } from './settings-file';

const BATCH_CONVERTERS = { encode: encodeBatch, decode: decodeBatch, check: checkBatch };

/**
 * Runs the command. `encode` and `decode` stop at the first bad record, so that their output lines
 * match the input lines. `check` lists each bad record and continues.
 * @throws InputError
 */
export async function runKeyCommand(
  { command, texts, separator }: Invocation,
  settings: Settings,
): Promise<void> {
  const noun = texts.length > 0 ? 'Argument' : separator === '\n' ? 'Line' : 'Record';
  let recordNumber = 0;

  function convert(record: string | InputError): string {
    if (record instanceof InputError) throw record;
    if (command === 'check') {
      checkKey(record, settings);
      return '';
    }
    return terminate((command === 'encode' ? encodeKey : decodeKey)(record, settings), separator);
  }

  async function convertOneByOne(records: readonly (string | InputError)[]): Promise<void> {
    let output = '';
    try {
      for (const record of records) {
        recordNumber++;
        try {
          output += convert(record);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          const message = `${noun} ${recordNumber}: ${error.message}`;
          if (command !== 'check') throw new InputError(message);
          output += revealInvisible(message) + separator;
          process.exitCode = 1;
        }
      }
    } finally {
      await write(output);
    }
  }

  if (texts.length > 0) return convertOneByOne(texts.map(readArgument));
  for await (const batch of readBatches(process.stdin, separator)) {
    if (batch instanceof InputError) {
      await convertOneByOne([batch]);
      continue;
    }
    const output = BATCH_CONVERTERS[command](batch, settings.profile, separator);
    if (output === undefined) {
      await convertOneByOne(batch.split(separator).slice(0, -1));
    } else {
      recordNumber += countRecords(batch, separator);
      await write(output);
    }
  }
}

/** Node has already replaced any invalid bytes in an argument with U+FFFD. */
function readArgument(text: string): string | InputError {
  if (!text.includes('\ufffd')) return text;
  return new InputError(
    'It is not valid UTF-8, or it contains U+FFFD. To convert that character, use standard input.',
  );
}

/**
 * Ends a result with the separator.
 * @throws InputError if the result would not be read back as the same single record.
 */
function terminate(result: string, separator: Separator): string {
  if (separator === '\0' && result.includes('\0'))
    throw new InputError('The result contains a NUL, which would split it in two. Leave out -z.');
  if (separator === '\n' && (result.includes('\n') || result.endsWith('\r'))) {
    throw new InputError(
      'The result contains a line break, so it cannot be printed as one line. Use -z to separate the results with NUL.',
    );
  }
  return result + separator;
}
