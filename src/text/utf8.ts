// Converts UTF-8 with TextEncoder and TextDecoder. Some test runners lack them, and some phones
// have incomplete ones, so each is tested first. The fallback is `encodeURIComponent`.

/** Creates a getter that calls `make` once, and returns undefined if that throws or is false. */
export function createLazily<Made>(make: () => Made | false): () => Made | undefined {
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

const getEncoder = createLazily(() => {
  const made = new TextEncoder();
  return made.encodeInto('é', new Uint8Array(2)).read === 1 && made;
});

const getDecoder = createLazily(() => {
  const made = new TextDecoder('utf-8', { ignoreBOM: true });
  return made.decode(Uint8Array.of(0xef, 0xbb, 0xbf)) === '\ufeff' && made;
});

/** A lone surrogate becomes U+FFFD. */
export function toUtf8(text: string): Uint8Array {
  const bytes = getEncoder()?.encode(text);
  if (bytes) return bytes;
  const pieces = encodeURIComponent(text.replace(/[\ud800-\udfff]/gu, '\ufffd')).match(/%..|./g);
  return Uint8Array.from(pieces ?? [], (piece) =>
    piece.length === 1 ? piece.charCodeAt(0) : parseInt(piece.slice(1), 16),
  );
}

/** Writes as much of the text as fits. Without a TextEncoder it writes nothing. */
export function writeUtf8(text: string, target: Uint8Array): { read: number; written: number } {
  return getEncoder()?.encodeInto(text, target) ?? { read: 0, written: 0 };
}

/** Decodes bytes that are known to be valid UTF-8. A byte-order mark is kept. */
export function fromUtf8(bytes: Uint8Array): string {
  return (
    getDecoder()?.decode(bytes) ??
    decodeURIComponent(
      Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, '0')}`).join(''),
    )
  );
}

/** Decodes UTF-8, or returns undefined if the bytes are not valid. */
export function fromUtf8IfValid(bytes: Uint8Array): string | undefined {
  try {
    const text = fromUtf8(bytes);
    // U+FFFD may replace invalid bytes, or be part of the text. Encoding it again shows which.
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
