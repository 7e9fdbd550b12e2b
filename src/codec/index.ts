// The public API: the library's exports, and what the extension's `activate` returns. Every later
// release must keep all of it working.

export {
  createDecoder,
  createEncoder,
  decode,
  decodeBytes,
  decodeFile,
  encode,
  encodeBytes,
  encodeFile,
  scan,
} from './api';
export type { Incremental } from './api';
export type { DecodeOptions, EncodeOptions, ScanOptions } from './options';
export { DecodeError, ProfileError } from './errors';
export type { DecodeErrorCode, ProblemCode } from './errors';
export type { Profile } from './format/profile-fields';
export type { Problem, ScanResult, Sequence, Sideband } from './decode/scanner';
export type { SchemeName } from './format/schemes';
