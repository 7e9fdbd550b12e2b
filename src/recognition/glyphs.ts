// A run of text as it would read once decoded, with what each character was written as.
import { Reader } from '../codec/decode/unescape';
import type { Scheme } from '../codec/format/schemes';
import { kindOf, type Kind } from './kinds';

export interface Glyph {
  readonly unit: number;
  readonly kind: Kind;
  /** Its sequence, or '' if it stands as it is. */
  readonly symbols: string;
  readonly followsWound: boolean;
}

export interface Glyphs {
  readonly glyphs: readonly Glyph[];
  readonly signatures: number;
  /** The number of places that have one or more problems. */
  readonly wounds: number;
}

/** Damage to a sequence leaves up to 3 of its symbols behind, which say nothing about the word. */
const REMNANTS = 3;

export function glyphsOf(run: string, scheme: Scheme): Glyphs {
  const reader = Reader.of(scheme);
  const glyphs: Glyph[] = [];
  let signatures = 0;
  let wounds = 0;
  let woundEnd = -Infinity;
  let done = 0;
  const add = (unit: number, symbols: string, start: number): void => {
    glyphs.push({ unit, kind: kindOf(unit), symbols, followsWound: start === woundEnd });
  };
  const addPlain = (end: number): void => {
    for (; done < end; done++) add(run.charCodeAt(done), '', done);
  };

  for (let end = 0; (end = reader.nextEnd(run, end)) >= 0; done = end) {
    const { kind, length, unit } = reader.read(run, end);
    const start = end - length;
    if (kind === 'sequence' || kind === 'signature') {
      addPlain(start);
      if (kind === 'signature') signatures++;
      else add(unit, run.slice(start, end), start);
    } else {
      if (start - done > REMNANTS) addPlain(start);
      if (start - woundEnd > REMNANTS) wounds++;
      woundEnd = end;
    }
  }
  addPlain(run.length);
  return { glyphs, signatures, wounds };
}
