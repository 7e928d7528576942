/** Turns bytes into text, in whichever encoding people saved them. */

/** The Unicode encoding that the first bytes point to. */
function sniffEncoding(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";

  // With no mark, UTF-16 of the alphabetic scripts has a byte under 7 at every other place. Other text has hardly any.
  const low = [0, 0];
  const head = bytes.subarray(0, 512);

  for (const [at, byte] of head.entries()) {
    if (byte < 7) low[at % 2]++;
  }

  if (Math.abs(low[0] - low[1]) <= head.length / 4) return "utf-8";
  return low[1] > low[0] ? "utf-16le" : "utf-16be";
}

const PIECE = 2 ** 14;

/** It goes by pieces, since one `replace` would take some hundred bytes for each line. */
function withPlainLineEnds(text: string): string {
  if (!text.includes("\r")) return text;

  const pieces: string[] = [];
  for (let start = 0; start < text.length;) {
    let end = start + PIECE;
    while (text[end - 1] === "\r") end++;
    pieces.push(text.slice(start, end).split(/\r*\n|\r/).join("\n"));
    start = end;
  }
  return pieces.join("");
}

/**
 * Text as people save it, with any byte-order mark dropped and all line ends made "\n". Bytes that are not Unicode are
 * read as Windows-1252, and `guessed` says so.
 */
export function decodeText(bytes: Uint8Array): { text: string; guessed: boolean } {
  const encoding = sniffEncoding(bytes);
  try {
    const text = new TextDecoder(encoding, { fatal: encoding === "utf-8" }).decode(bytes);
    return { text: withPlainLineEnds(text), guessed: false };
  } catch {
    return { text: withPlainLineEnds(new TextDecoder("windows-1252").decode(bytes)), guessed: true };
  }
}

/** Decodes a stream, keeping whole any character that is split between two reads. */
export class StreamDecoder {
  #decoder?: TextDecoder;
  #held = new Uint8Array(0);

  decode(bytes: Uint8Array): string {
    if (!this.#decoder) {
      this.#held = Uint8Array.from([...this.#held, ...bytes]);
      bytes = this.#held;
      if (bytes.length === 0 || (bytes.length === 1 && bytes[0] >= 0xfe)) return "";
      this.#decoder = new TextDecoder(sniffEncoding(bytes));
    }
    return this.#decoder.decode(bytes, { stream: true });
  }
}
