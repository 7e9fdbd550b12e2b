// Notices that Encode is given percent-encoding, whose escapes it would encode as text.
import type { Steps } from '../../text/steps';
import { isPercentEncoded } from '../../syntax/percent-escapes';
import type { Request } from '../conversions';
import { readTarget } from '../target';

const MAX_TARGETS = 1000;
const MAX_LENGTH = 50_000;

export function* hasPercentEncodedTarget({ source, targets }: Request): Steps<boolean> {
  for (const target of targets.slice(0, MAX_TARGETS)) {
    const text = readTarget(source.text, target);
    if (text.length <= MAX_LENGTH && isPercentEncoded(text.slice(0, text.length))) return true;
    yield 1;
  }
  return false;
}
