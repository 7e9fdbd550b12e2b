// The public API: the library, and what the extension's `activate` returns. All of it is for keeps.

export {
  createDecoder,
  createEncoder,
  decode,
  decodeBytes,
  encode,
  encodeBytes,
  scan,
} from './api';
export type { DecodeOptions, EncodeOptions, Incremental, ScanOptions } from './api';
export { DecodeError, ProfileError } from './errors';
export type { DecodeErrorCode, ProblemCode } from './errors';
export type { Profile } from './profiles';
export type { Problem, ScanResult, Sequence, Sideband } from './scanner';
export type { SchemeName } from './schemes';
