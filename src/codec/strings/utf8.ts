// UTF-8 through TextEncoder and TextDecoder. Some test runners have neither, and phones may have a
// part of each, so each is tried before it is trusted, and the percent functions stand in.

/** Makes something on first use. Gives undefined if it cannot be made here. */
export function ifAvailable<Made>(make: () => Made | false): () => Made | undefined {
  let made: Made | false | undefined;
  return () => {
    try {
      made ??= make();
    } catch {
      made = false;
    }
    return made || undefined;
  };
}

const encoder = ifAvailable(() => {
  const made = new TextEncoder();
  return made.encodeInto('é', new Uint8Array(2)).read === 1 && made;
});

const decoder = ifAvailable(() => {
  const made = new TextDecoder('utf-8', { ignoreBOM: true });
  return made.decode(Uint8Array.of(0xef, 0xbb, 0xbf)) === '\ufeff' && made;
});

/** A lone surrogate becomes U+FFFD. */
export function toUtf8(text: string): Uint8Array {
  const bytes = encoder()?.encode(text);
  if (bytes) return bytes;
  const pieces = encodeURIComponent(text.replace(/[\ud800-\udfff]/gu, '\ufffd')).match(/%..|./g);
  return Uint8Array.from(pieces ?? [], (piece) =>
    piece.length === 1 ? piece.charCodeAt(0) : parseInt(piece.slice(1), 16),
  );
}

/** Writes as much of the text as fits, or else none of it. */
export function writeUtf8(text: string, target: Uint8Array): { read: number; written: number } {
  return encoder()?.encodeInto(text, target) ?? { read: 0, written: 0 };
}

/** For bytes that are known to be valid. A byte-order mark is kept. */
export function fromUtf8(bytes: Uint8Array): string {
  return (
    decoder()?.decode(bytes) ??
    decodeURIComponent(
      Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, '0')}`).join(''),
    )
  );
}

/** The text, or undefined if the bytes are not UTF-8. */
export function fromUtf8IfValid(bytes: Uint8Array): string | undefined {
  try {
    const text = fromUtf8(bytes);
    // U+FFFD stands for bytes that are not valid, unless the bytes spell it.
    if (!text.includes('\ufffd')) return text;
    const again = toUtf8(text);
    return again.length === bytes.length && again.every((byte, index) => byte === bytes[index])
      ? text
      : undefined;
  } catch (error) {
    if (error instanceof URIError) return undefined;
    throw error;
  }
}
