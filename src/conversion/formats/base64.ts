// Base64, as in RFC 4648. Both alphabets are accepted, and line breaks and padding are optional.
import { forEachChunk } from '../../codec/file/charsets';
import {
  BadInputError,
  bytesToBinary,
  readPieces,
  refuseEncodedWord,
  refuseMatch,
  type Format,
} from './format';

export const base64: Format = {
  title: 'Base64',

  read(text) {
    /** The symbols of an incomplete group of 4, followed by any padding. */
    let rest = '';
    let lastSymbol = 0;
    return readPieces(
      text,
      () => 0,
      (piece, offset, last) => {
        refuseEncodedWord(piece, offset);
        refuseMatch(piece, offset, /[^\w+/=\s-]/u, 'is not a symbol of base64.');
        const padding = rest.includes('=') ? 0 : piece.indexOf('=');
        if (padding >= 0) {
          const message = 'follows the padding, which ends base64. Convert each part separately.';
          refuseMatch(piece.slice(padding), offset + padding, /[^=\s]/, message);
        }
        if (piece.trim()) lastSymbol = offset + piece.trimEnd().length - 1;

        const symbols = rest + piece.replace(/\s/g, '').replaceAll('-', '+').replaceAll('_', '/');
        const data = symbols.split('=', 1)[0];
        const end = last ? data.length : data.length - (data.length % 4);
        rest = symbols.slice(end);
        if (last && (end % 4 === 1 || rest.length > (4 - (end % 4)) % 4 || /[^=]/.test(rest))) {
          const quoted = text.slice(lastSymbol, lastSymbol + 1);
          throw new BadInputError(
            lastSymbol,
            quoted,
            'cannot end base64: a symbol is missing, or there is one too many.',
          );
        }
        return atob(data.slice(0, end));
      },
    );
  },

  *write(bytes) {
    let text = '';
    let rest = '';
    yield* forEachChunk(bytes, (chunk, last) => {
      const binary = rest + bytesToBinary(chunk);
      const end = binary.length - (last ? 0 : binary.length % 3);
      text += btoa(binary.slice(0, end));
      rest = binary.slice(end);
    });
    return text;
  },

  // Base64 scores less than one escape of another encoding, since many plain phrases are valid
  // base64.
  scoreText: (text) => (/\S[ \t]+\S/.test(text) ? -0.5 : 0.5),
};
