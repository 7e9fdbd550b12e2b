// Lists the sequences, sidebands and problems of MECE, with their offsets.
//
// Most problems can be seen in a single token, but a lone surrogate cannot. An escaped high
// surrogate is a problem only if the next decoded character is not a low one, and discarded symbols
// may lie between the two. So the scanner remembers an unpaired high surrogate, and delays
// reporting later problems to keep them in order.
import type { ProblemCode } from '../errors';
import type { Scheme, SchemeName } from '../format/schemes';
import type { Content } from '../format/sidebands';
import type { Span } from '../../text/span';
import { isHighSurrogate, isLowSurrogate } from '../../text/utf16';
import { InputBuffer } from './input-buffer';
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

/**
 * The lists are in order of offset. An overlong sequence or a lone surrogate is listed both as a
 * sequence and as a problem.
 */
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

/** Reports the sequences, sidebands and problems in text that arrives in chunks. */
export class Scanner {
  private readonly input: InputBuffer;
  /** The high surrogate that the decoded text so far ends in, if any. `raw` means not escaped. */
  private openSurrogate: Span | 'raw' | undefined;
  /** Problems found after an escaped `openSurrogate`. They wait until it is paired or reported. */
  private delayedProblems: Problem[] = [];

  constructor(
    scheme: Scheme | undefined,
    private readonly visitor: Visitor,
    content: Content = 'text',
  ) {
    this.input = new InputBuffer(scheme, content);
  }

  get scheme(): Scheme {
    return this.input.reader.scheme;
  }

  write(chunk: string, last = false): void {
    const text = this.input.takePiece(chunk, last);
    const { reader, offset } = this.input;
    let plainFrom = 0;
    for (let end = 0; (end = reader.findNextEnd(text, end)) >= 0;) {
      const { kind, length, unit } = reader.read(text, end);
      const misplaced = kind === 'signature' && this.input.isMisplaced(text, end);
      this.visitPlainText(text, plainFrom, end - length);
      this.visitToken(
        misplaced ? 'misplaced-signature' : kind,
        unit,
        offset + end - length,
        offset + end,
      );
      plainFrom = end;
    }
    this.visitPlainText(text, plainFrom, text.length);
    if (last) this.trackSurrogates(NaN, 'raw');
  }

  private visitToken(
    kind: Token['kind'] | ProblemCode,
    unit: number,
    start: number,
    end: number,
  ): void {
    if (kind === 'soft-break' || kind === 'signature') {
      this.visitor.sideband?.({ kind, start, end });
      return;
    }
    if (kind === 'sequence' || kind === 'overlong') {
      const sequence = { start, end, unit };
      this.trackSurrogates(unit, sequence);
      this.visitor.sequence?.(sequence);
    } else if (kind === 'out-of-range') {
      this.trackSurrogates(NaN, 'raw');
    }
    if (kind === 'sequence') return;
    if (typeof this.openSurrogate === 'object')
      this.delayedProblems.push({ code: kind, start, end });
    else this.visitor.problem({ code: kind, start, end });
  }

  /** Only the first and last character of plain text can pair with an escaped surrogate. */
  private visitPlainText(text: string, start: number, end: number): void {
    if (start === end) return;
    this.trackSurrogates(text.charCodeAt(start), 'raw');
    this.openSurrogate = isHighSurrogate(text.charCodeAt(end - 1)) ? 'raw' : undefined;
  }

  /** Records the next decoded code unit, and reports an escaped surrogate left unpaired by it. */
  private trackSurrogates(unit: number, source: Span | 'raw'): void {
    const { openSurrogate } = this;
    if (isLowSurrogate(unit) !== (openSurrogate !== undefined)) {
      const lone = openSurrogate ?? source;
      if (lone !== 'raw') {
        this.visitor.problem({ code: 'lone-surrogate', start: lone.start, end: lone.end });
      }
    }
    if (this.delayedProblems.length > 0) {
      for (const problem of this.delayedProblems.splice(0)) this.visitor.problem(problem);
    }
    this.openSurrogate = isHighSurrogate(unit) ? source : undefined;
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
