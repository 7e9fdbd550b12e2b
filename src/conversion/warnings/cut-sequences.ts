// Notices that a selection starts or ends inside a sequence, as `SYjPTW` does in `fkSYjPTW`.
import { Reader } from '../../codec/decode/reader';
import type { Steps } from '../../text/steps';
import { hasOrdinaryWord } from '../../recognition/encoder-output';
import { chooseProfile, readWordBefore } from '../choose-profile';
import type { Request } from '../conversions';
import type { Source } from '../source';
import type { Target } from '../target';

const WORD_REACH = 200;
const TWO_SYMBOLS = /^[\dA-Za-z]{2}$/;

/** @returns The targets, widened to whole sequences, or undefined if none is cut. */
export function* completeSequences({ source, targets }: Request): Steps<Target[] | undefined> {
  const completed: Target[] = [];
  for (const [index, target] of targets.entries()) {
    const isSelection = !target.value && target.input === undefined;
    const start = isSelection ? moveOutOfSequence(source, target, target.start, -1) : target.start;
    const end = isSelection ? moveOutOfSequence(source, target, target.end, 1) : target.end;
    // Two selections may cut the same sequence, and then the first one gets all of it.
    const from = Math.max(start, completed.at(-1)?.end ?? 0);
    const isSame = from === target.start && end === target.end;
    if (isSame || from < end) completed.push(isSame ? target : { ...target, start: from, end });
    yield index / targets.length;
  }
  return completed.some((target, index) => target !== targets[index]) ? completed : undefined;
}

/** Moves one end of a selection outwards, until it is not inside a sequence. */
function moveOutOfSequence(source: Source, target: Target, offset: number, step: 1 | -1): number {
  const { text, classification } = source;
  if (!TWO_SYMBOLS.test(text.slice(Math.max(0, offset - 1), offset + 1))) return offset;
  const before = readWordBefore(text, { start: offset, end: offset });
  const word = before + text.slice(offset, offset + WORD_REACH).split(/[^\dA-Za-z]/, 1)[0];
  const { scheme } = chooseProfile(source, target, 'mece').profile;
  // The `aV` of `dataView` is a sequence only by chance.
  if (classification.kind === 'strings' && hasOrdinaryWord(word, scheme)) return offset;
  let moved = before.length;
  while (Reader.of(scheme).splitsSequenceAt(word, moved)) moved += step;
  return offset + moved - before.length;
}
