// Decides what Encode Column and Decode Column do with each value.
//
// A value that should be skipped is flagged with a risk. It is still converted to the result that
// the user most probably wants, so that Review can propose that result.
import type { ResolvedProfile } from '../codec/format/profiles';
import type { Scheme } from '../codec/format/schemes';
import { readSignature } from '../codec/format/sidebands';
import type { Steps } from '../text/steps';
import { couldBeEncoded, couldHaveWritten } from '../recognition/encoder-output';
import { decodeUtf8Escapes } from '../syntax/percent-escapes';
import { classifyColumn, looksLikeName, type ValueKind } from './classify-column';
import { chooseProfile } from './choose-profile';
import { DECODE, decodeText, ENCODE, type Request } from './conversions';
import { IRREGULAR, type Risk } from './risks';
import { BadInputError, bytesToBinary } from './formats/format';
import { percent } from './formats/percent';
import { createConversionFrom, findFormat, FORMATS } from './formats/transcode';
import { Refusal } from './refusal';
import type { Source } from './source';
import { readShortTarget, type Target } from './target';

/**
 * How the user wants a column to be read: `mece`, `plain` or the name of a format. If undefined,
 * only the plain values are encoded.
 */
export type From = string | undefined;

type Values = Pick<Request, 'source' | 'targets'>;

/** The text to encode for a value, and the reason to skip the value if there is one. */
interface PlainText {
  readonly input: string;
  readonly risk?: Risk | undefined;
}

const PERCENT_ENCODED: Risk = { cause: 'percent-encoded' };
const OTHER_PROFILE: Risk = { cause: 'other-profile' };
const MAYBE_ENCODED: Risk = { cause: 'maybe-encoded' };
const NOT_IN_FORMAT: Risk = { cause: 'not-in-format' };
const NOT_UTF8: Risk = { cause: 'not-utf8' };
const ORDINARY_TEXT: Risk = { cause: 'ordinary' };

/** Checking whether a value looks ordinary is slow, so Decode Column checks at most this many. */
const MAX_CHECKED = 2000;
/**
 * Tells words such as `maxWidth` from the keys of numbers and codes, such as `e7120`, which have
 * little evidence too.
 */
const LOWERCASE_WORD = /[a-z]{3}/;

/** @throws Refusal if the argument is not valid. */
export function parseFrom(argument: unknown): From {
  if (argument === undefined) return undefined;
  const names = ['plain', 'mece', ...FORMATS.keys()];
  if (typeof argument === 'string' && names.includes(argument)) return argument;
  throw new Refusal(`Unknown format ${JSON.stringify(argument)}. Use ${names.join(', ')}.`);
}

export function* requestEncoding({ source, targets }: Values, from: From): Steps<Request> {
  if (from === 'plain') return { source, targets, conversion: ENCODE };
  const values = yield* classifyColumn(source, targets, from === 'mece');
  // Any text could be base64 or quoted-printable, so for those only existing keys are detected.
  const isOtherFormat = from !== 'percent' && FORMATS.has(from);
  const read: Target[] = [];
  for (const [index, target] of targets.entries()) {
    const value = values[index];
    yield index / targets.length;
    if (value.kind === 'key') continue;
    if (isOtherFormat) {
      const mayBeKey = value.kind === 'maybe-key' || value.kind === 'mece';
      read.push(mayBeKey ? { risk: MAYBE_ENCODED, ...target } : target);
    } else if (value.kind === 'plain' && from !== 'percent') {
      read.push(target);
    } else {
      const text = readShortTarget(source.text, target);
      const { profile } = chooseProfile(source, target, 'plain', text);
      const { input, risk } = yield* readPlainText(text, value, profile, from);
      const { start, end, value: place } = target;
      read.push({ start, end, value: place, input, risk: target.risk ?? risk });
    }
  }
  const conversion = isOtherFormat ? createConversionFrom(findFormat(from)) : ENCODE;
  return { source, targets: read, conversion };
}

function* readPlainText(
  text: string,
  value: ValueKind,
  profile: ResolvedProfile,
  from: From,
): Steps<PlainText> {
  switch (value.kind) {
    case 'percent': {
      const { input, risk } = yield* readPercent(text);
      return { input, risk: from === 'percent' ? risk : (risk ?? PERCENT_ENCODED) };
    }
    case 'mece': {
      const { input, risk } = yield* readMece(text, value.scheme);
      return { input, risk: from === 'mece' ? risk : (risk ?? OTHER_PROFILE) };
    }
    case 'maybe-mece': {
      const { input, risk } = yield* readMece(text, value.scheme);
      // Review can only propose a result that differs from the value.
      const isKeyOf = (plain: string): boolean => couldHaveWritten(profile, text, plain);
      const isProbablyPlain = from !== 'mece' && looksLikeName(text, value.scheme);
      const proposesPlain = isKeyOf(input) || (isProbablyPlain && !isKeyOf(text));
      return proposesPlain
        ? { input: text, risk: MAYBE_ENCODED }
        : { input, risk: risk ?? MAYBE_ENCODED };
    }
    case 'maybe-key':
      return { input: text, risk: MAYBE_ENCODED };
    default:
      // A percent-encoder would have escaped the `%` of `100% Love`.
      return { input: text, risk: text.includes('%') ? NOT_IN_FORMAT : undefined };
  }
}

function* readPercent(text: string): Steps<PlainText> {
  const input = decodeUtf8Escapes(text);
  if (input !== undefined) {
    const delimiter = percent.findMixedDelimiter && (yield* percent.findMixedDelimiter(text));
    return { input, risk: delimiter ? { cause: 'delimiter', delimiter } : undefined };
  }
  try {
    // Older programs escape the bytes of Latin-1, in which each byte is one character.
    return { input: bytesToBinary(yield* percent.read(text)), risk: NOT_UTF8 };
  } catch (error) {
    if (!(error instanceof BadInputError)) throw error;
    return { input: text, risk: NOT_IN_FORMAT };
  }
}

function* readMece(text: string, scheme: Scheme): Steps<PlainText> {
  const content = readSignature(text)?.content;
  const { text: input, risks } = yield* decodeText(text, scheme, content);
  if (risks) return { input, risk: risks[0] };
  if (content === 'bytes') return { input, risk: NOT_UTF8 };
  return { input, risk: couldBeEncoded(text, scheme) ? undefined : IRREGULAR };
}

/**
 * Skips the values that look like ordinary text, such as `maxWidth`, unless the user has named the
 * column's profile or defined it.
 */
export function* requestDecoding({ source, targets }: Values): Steps<Request> {
  const { chosen, columnProfile, classification } = source;
  const isDefined = classification.profiles?.some(
    (each) => each.isDefined && each.profile === columnProfile,
  );
  if (chosen ?? isDefined) return { source, targets, conversion: DECODE };

  const read = [...targets];
  const stride = Math.ceil(targets.length / MAX_CHECKED);
  for (let index = 0; index < targets.length; index += stride) {
    if (looksOrdinary(source, targets[index]))
      read[index] = { risk: ORDINARY_TEXT, ...read[index] };
    yield index / targets.length;
  }
  return { source, targets: read, conversion: DECODE };
}

function looksOrdinary(source: Source, target: Target): boolean {
  const text = readShortTarget(source.text, target);
  const { profile, isOfColumn } = chooseProfile(source, target, 'mece', text);
  return (
    isOfColumn === true &&
    LOWERCASE_WORD.test(text) &&
    looksLikeName(text, profile.scheme) &&
    couldHaveWritten(profile, text)
  );
}
