import type { ProblemCode } from '../errors';
import type { Scheme, SchemeName } from '../format/schemes';
import type { Content } from '../format/sidebands';
import type { Span } from '../strings/span';
import { isHighSurrogate, isLowSurrogate } from '../strings/utf16';
import { Holdback } from './holdback';
import type { Token } from './reader';

export interface Sequence extends Span {
  /** The UTF-16 code unit that it decodes to. */
  readonly unit: number;
}

export interface Sideband extends Span {
  readonly kind: 'soft-break' | 'signature';
}

export interface Problem extends Span {
  readonly code: ProblemCode;
}

/** Each list is in order of offset. An overlong sequence or a lone surrogate is in two of them. */
export interface ScanResult {
  readonly scheme: SchemeName;
  readonly sequences: readonly Sequence[];
  readonly sidebands: readonly Sideband[];
  readonly problems: readonly Problem[];
}

export interface Visitor {
  problem(problem: Problem): void;
  sequence?(sequence: Sequence): void;
  sideband?(sideband: Sideband): void;
}

/** Reports what a decoder would meet in text that arrives in chunks. */
export class Scanner {
  private readonly holdback: Holdback;
  /** The high surrogate that ends the output so far, if one does. */
  private high: Span | 'raw' | undefined;
  /** Problems after an escaped `high`, which wait until it is known whether it is one too. */
  private waiting: Problem[] = [];

  constructor(
    scheme: Scheme | undefined,
    private readonly visitor: Visitor,
    content: Content = 'text',
  ) {
    this.holdback = new Holdback(scheme, content);
  }

  get scheme(): Scheme {
    return this.holdback.reader.scheme;
  }

  write(chunk: string, last = false): void {
    const text = this.holdback.settle(chunk, last);
    const { reader, offset } = this.holdback;
    let plainFrom = 0;
    for (let end = 0; (end = reader.nextEnd(text, end)) >= 0;) {
      const { kind, length, unit } = reader.read(text, end);
      const misplaced = kind === 'signature' && this.holdback.isMisplaced(text, end);
      this.passPlain(text, plainFrom, end - length);
      this.pass(
        misplaced ? 'misplaced-signature' : kind,
        unit,
        offset + end - length,
        offset + end,
      );
      plainFrom = end;
    }
    this.passPlain(text, plainFrom, text.length);
    if (last) this.output(NaN, 'raw');
  }

  private pass(kind: Token['kind'] | ProblemCode, unit: number, start: number, end: number): void {
    if (kind === 'soft-break' || kind === 'signature') {
      this.visitor.sideband?.({ kind, start, end });
      return;
    }
    if (kind === 'sequence' || kind === 'overlong') {
      const sequence = { start, end, unit };
      this.output(unit, sequence);
      this.visitor.sequence?.(sequence);
    } else if (kind === 'out-of-range') {
      this.output(NaN, 'raw');
    }
    if (kind === 'sequence') return;
    if (typeof this.high === 'object') this.waiting.push({ code: kind, start, end });
    else this.visitor.problem({ code: kind, start, end });
  }

  /** Of plain data, only the two ends can pair with an escaped surrogate. */
  private passPlain(text: string, start: number, end: number): void {
    if (start === end) return;
    this.output(text.charCodeAt(start), 'raw');
    this.high = isHighSurrogate(text.charCodeAt(end - 1)) ? 'raw' : undefined;
  }

  /** Follows the decoder's output, where surrogates pair up whatever was discarded between them. */
  private output(unit: number, source: Span | 'raw'): void {
    const { high } = this;
    if (isLowSurrogate(unit) !== (high !== undefined)) {
      const lone = high ?? source;
      if (lone !== 'raw') {
        this.visitor.problem({ code: 'lone-surrogate', start: lone.start, end: lone.end });
      }
    }
    if (this.waiting.length > 0) {
      for (const problem of this.waiting.splice(0)) this.visitor.problem(problem);
    }
    this.high = isHighSurrogate(unit) ? source : undefined;
  }
}

export function scanText(text: string, scheme: Scheme | undefined, content?: Content): ScanResult {
  const sequences: Sequence[] = [];
  const sidebands: Sideband[] = [];
  const problems: Problem[] = [];
  const scanner = new Scanner(
    scheme,
    {
      sequence: (sequence) => sequences.push(sequence),
      sideband: (sideband) => sidebands.push(sideband),
      problem: (problem) => problems.push(problem),
    },
    content,
  );
  scanner.write(text, true);
  return { scheme: scanner.scheme.name, sequences, sidebands, problems };
}
