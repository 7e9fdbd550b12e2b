// `escape` for long text and for bytes: the same result, a block at a time, from tables.
import type { ResolvedProfile } from '../format/profiles';
import { sequenceFor } from '../format/schemes';
import { endsSequence, symbolValues } from '../format/symbols';
import { BLOCK, unitAt } from '../strings/blocks';
import { isHighSurrogate, isLowSurrogate, isSurrogate } from '../strings/utf16';
import { toUtf8 } from '../strings/utf8';
import { createEscapeLoop, PROFILES, UNITS, type EscapeLoop, type Units } from './escape-loop';

/** In place of a size, for a unit whose output depends on more. Its output is then its sequence. */
const NOT_MET = 0;
const KEPT_ESCAPE_SYMBOL = -1;
const SURROGATE = -2;

let sharedLoop: EscapeLoop | undefined;

/** A profile, and where its part of the tables starts. That part fills as units are met. */
interface Tenant extends Pick<ResolvedProfile, 'scheme' | 'kept'> {
  readonly part: number;
}
const tenants: Tenant[] = [];

function tenantFor({ scheme, kept }: ResolvedProfile, { sizes }: EscapeLoop): Tenant {
  for (const tenant of tenants) if (tenant.kept === kept && tenant.scheme === scheme) return tenant;
  const part = tenants.length < PROFILES ? tenants.length * UNITS : tenants.splice(0, 1)[0].part;
  sizes.fill(NOT_MET, part, part + UNITS);
  tenants.push({ scheme, kept, part });
  return tenants[tenants.length - 1];
}

/** @param before The code unit before these in the original, or 0. */
export function escapeBlocks(units: Units, before: number, profile: ResolvedProfile): string {
  const loop = (sharedLoop ??= createEscapeLoop());
  const { input } = loop;
  const tenant = tenantFor(profile, loop);

  let result = '';
  for (let start = 0, previous = before; start < units.length;) {
    let length = Math.min(BLOCK, units.length - start);
    loop.load(units, start, start + length);
    // A pair must lie in one block.
    if (length === BLOCK && isHighSurrogate(input[length - 1])) length--;
    result += escapeBlock(loop, length, previous, tenant);
    previous = input[length - 1];
    start += length;
  }
  return result;
}

function escapeBlock(loop: EscapeLoop, length: number, before: number, tenant: Tenant): string {
  const { input, outputs, sizes } = loop;
  const { part, scheme } = tenant;
  let result = '';
  for (let i = 0; (i = loop.run(part, i, length)) < length;) {
    const unit = input[i];
    if (sizes[part | unit] === NOT_MET) {
      learn(loop, unit, tenant);
    } else if (sizes[part | unit] === KEPT_ESCAPE_SYMBOL) {
      if (endsSequence(i ? input[i - 1] : before, unit, symbolValues(scheme)))
        loop.put(outputs[part | unit], 2);
      else loop.put(unit, 1);
      i++;
    } else if (isHighSurrogate(unit) && i + 1 < length && isLowSurrogate(input[i + 1])) {
      putPair(loop, unit, input[i + 1], tenant);
      i += 2;
    } else {
      // UTF-8 cannot hold a lone surrogate, so a kept one goes round the buffer.
      if (tenant.kept.has(unit)) result += loop.flush() + String.fromCharCode(unit);
      else loop.put(outputs[part | unit], 4);
      i++;
    }
  }
  return result + loop.flush();
}

function putPair(loop: EscapeLoop, high: number, low: number, tenant: Tenant): void {
  const { part } = tenant;
  if (tenant.kept.hasPair(high, low)) {
    loop.put(pack(utf8Of(String.fromCharCode(high, low))), 4);
    return;
  }
  if (loop.sizes[part | low] === NOT_MET) learn(loop, low, tenant);
  loop.put(loop.outputs[part | high], 4);
  loop.put(loop.outputs[part | low], 4);
}

function learn(loop: EscapeLoop, unit: number, { scheme, kept, part }: Tenant): void {
  const { escape, sequences } = symbolValues(scheme);
  let mark: number | undefined;
  if (isSurrogate(unit)) mark = SURROGATE;
  else if (kept.has(unit) && escape[unit] >= 0) mark = KEPT_ESCAPE_SYMBOL;

  const asItIs = kept.has(unit) && mark === undefined;
  const bytes = utf8Of(
    asItIs ? String.fromCharCode(unit) : (sequences[unit] ??= sequenceFor(unit, scheme)),
  );
  loop.outputs[part | unit] = pack(bytes);
  loop.sizes[part | unit] = mark ?? bytes.length;
}

/** A byte to a character. ASCII, the usual case, is its own UTF-8. */
function utf8Of(text: string): string {
  return unitAt(text, 0) < 0x80 ? text : String.fromCharCode(...toUtf8(text));
}

function pack(bytes: string): number {
  let packed = 0;
  for (let i = bytes.length - 1; i >= 0; i--) packed = (packed << 8) | unitAt(bytes, i);
  return packed;
}
