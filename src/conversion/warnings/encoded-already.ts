// Notices that Encode is given MECE, and finds its plain text. That is how a value moves to another
// profile.
import { Reader } from '../../codec/decode/reader';
import type { Steps } from '../../text/steps';
import { contains, findOverlapping, overlapsAny } from '../../text/span';
import type { EncodedString } from '../../recognition/encoded-string';
import { couldBeEncoded, hasOrdinaryWord } from '../../recognition/encoder-output';
import { classifyAsName, classifyAsProse, readAsStrings } from '../../recognition/classification';
import { findStringsAround, findStringsInSteps } from '../../recognition/strings';
import { readText } from '../../syntax/serialize';
import { chooseProfile } from '../choose-profile';
import { DECODE, type Request } from '../conversions';
import { decodeString } from '../decoded-strings';
import { UNCERTAIN_STRING } from '../risks';
import type { Source } from '../source';
import { readShortTarget, takeSample, type Target } from '../target';

/** A longer selection is a document, not a value. Searching it would take longer than encoding. */
const MAX_LENGTH = 50_000;
const MAX_TARGETS = 1000;
/** Reading a string in its file takes a millisecond or more, so only so many are confirmed. */
const MAX_CONFIRMED = 50;

/** Whether a target is a string, or contains a sure one. Of many targets, a sample is searched. */
export function* isEncodedAlready(request: Request): Steps<boolean> {
  const { source, targets } = request;
  if (targets.at(0)?.input !== undefined) {
    for (const target of targets.slice(0, MAX_CONFIRMED))
      if (yield* isEncodedAlready(readPasted(request, target))) return true;
    return false;
  }
  const { text } = source;
  const classification = readAsStrings(source.classification);
  const asName = classifyAsName({
    scheme: classification.scheme,
    profiles: classification.profiles,
  });
  let confirmed = 0;
  for (const target of yield* takeSample(text, targets, MAX_TARGETS, MAX_LENGTH)) {
    const symbols = text.slice(target.start, target.end);
    const alone = yield* findStringsInSteps(symbols, { start: 0, end: symbols.length }, asName);
    if (alone.length === 0 && !overlapsAny(classification.written ?? [], target)) continue;
    for (const string of yield* findStringsInSteps(text, target, classification)) {
      const counts = string.isSure || contains(string, target);
      if (counts && !(yield* decodeString(text, string)).losses) return true;
    }
    if (++confirmed === MAX_CONFIRMED) break;
  }
  return false;
}

/** Creates a request for pasted text, as if it were in quotes in a document of its own. */
function readPasted({ source, conversion }: Request, { input = '', scheme }: Target): Request {
  const span = { start: 1, end: 1 + input.length };
  const written = scheme ? [{ ...span, scheme }] : [];
  const classification = { ...classifyAsProse(readAsStrings(source.classification)), written };
  const own = { ...source, text: `"${input}"`, classification, signature: undefined };
  return { source: own, targets: [span], conversion };
}

/** Decodes each target, and sets the result as its input to encode. */
export function* decodeInputs(request: Request): Steps<Target[]> {
  const { source: given, targets } = request;
  if (targets.at(0)?.input !== undefined) {
    const pasted: Target[] = [];
    for (const target of targets) {
      const [{ input = target.input }] = yield* decodeInputs(readPasted(request, target));
      pasted.push({ ...target, input });
    }
    return pasted;
  }
  // The profile that the user has named is the new one.
  const source = { ...given, chosen: undefined };
  const alone = targets.filter(({ start, end }) => end - start <= MAX_LENGTH);
  const strings = yield* findStringsAround(
    source.text,
    alone,
    readAsStrings(source.classification),
  );
  const decoded: Target[] = [];
  for (const target of targets) {
    const isLong = target.end - target.start > MAX_LENGTH;
    decoded.push(isLong ? target : yield* decodeInput(source, target, strings));
    yield decoded.length / targets.length;
  }
  return decoded;
}

function* decodeInput(
  source: Source,
  target: Target,
  allStrings: readonly EncodedString[],
): Steps<Target> {
  const strings = findOverlapping(allStrings, target);
  const symbols = readShortTarget(source.text, target);
  const context = chooseProfile(source, { ...target, scheme: strings.at(0)?.scheme }, 'mece');
  const { scheme } = context.profile;
  if (!Reader.of(scheme).hasSequence(symbols)) return target;
  const { text: input, risks } = yield* DECODE.convert(symbols, context, target, source);
  const isOneString =
    !risks &&
    strings.every((string) => string.scheme === scheme) &&
    couldBeEncoded(symbols, scheme, source.classification.profiles) &&
    !hasOrdinaryWord(symbols, scheme);
  if (isOneString)
    return { ...target, input, risk: strings.length > 0 ? undefined : UNCERTAIN_STRING };
  return { ...target, input: yield* decodeOnlyStrings(source, target, strings) };
}

/** Returns a target's text with its strings decoded, except those that would lose something. */
function* decodeOnlyStrings(
  { text }: Source,
  target: Target,
  strings: readonly EncodedString[],
): Steps<string> {
  const read = (from: number, to: number): string =>
    readText(text.slice(from, to), target.value?.form ?? {});
  let [plain, done] = ['', target.start];
  for (const string of strings) {
    const decoded = yield* decodeString(text, { ...string, value: target.value });
    if (decoded.losses || !contains(target, string)) continue;
    plain += read(done, string.start) + decoded.text;
    done = string.end;
  }
  return plain + read(done, target.end);
}
