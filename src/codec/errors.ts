/** The codes of the problems that a scan reports. They do not change between releases. */
export type ProblemCode =
  | 'invalid-sequence'
  | 'out-of-range'
  | 'overlong'
  | 'lone-surrogate'
  | 'converted-soft-break'
  | 'misplaced-signature';

/** Only `decodeBytes` and `decodeFile` throw `not-a-byte`. */
export type DecodeErrorCode = ProblemCode | 'not-a-byte';

const CAUSES: Record<DecodeErrorCode, string> = {
  'invalid-sequence': 'An invalid 4-symbol sequence',
  'out-of-range': 'A sequence whose value is out of range',
  overlong: 'A 4-symbol sequence for a character that needs only 2',
  'lone-surrogate': 'Half of a surrogate pair',
  'converted-soft-break': 'A soft break whose line end was converted',
  'misplaced-signature': 'A signature for a different scheme or content type',
  'not-a-byte': 'A character above U+00FF, which is not a byte,',
};

export class DecodeError extends Error {
  override readonly name = 'DecodeError';

  /** @param offset Where the cause starts, in UTF-16 code units from the start of all input. */
  constructor(
    readonly code: DecodeErrorCode,
    readonly offset: number,
  ) {
    super(`${CAUSES[code]} was found at offset ${offset} (${code}).`);
  }
}

export class ProfileError extends Error {
  override readonly name = 'ProfileError';

  /**
   * @param field The invalid field, or `profile` if the profile as a whole is invalid.
   * @param profile The name of the profile that has the field, if it has a name.
   */
  constructor(
    readonly field: string,
    readonly profile: string | undefined,
    cause: string,
  ) {
    const subject = profile === undefined ? 'Bad profile' : `Bad profile "${profile}"`;
    super(field === 'profile' ? `${subject}: ${cause}.` : `${subject}: "${field}" ${cause}.`);
  }
}

/**
 * Makes `instanceof` work when a program loads both the ES module and the CommonJS build. Each has
 * its own copy of the class, so the test looks for a global symbol instead.
 */
function shareAcrossBuilds(type: { prototype: Error }, name: string): void {
  const mark = Symbol.for(`mece.${name}`);
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      // A subclass inherits this method, and must not match every error of its base class.
      return this === type
        ? mark in Object(value)
        : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
}

shareAcrossBuilds(DecodeError, 'DecodeError');
shareAcrossBuilds(ProfileError, 'ProfileError');
