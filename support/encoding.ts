/** Turns bytes into text, in whichever encoding people saved them. */

import { concat } from "./bytes.ts";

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

/** How many bytes at the end are the start of a UTF-8 character that is not whole yet. */
function unfinished(bytes: Uint8Array): number {
  const tail = bytes.subarray(-3);
  const lead = tail.findLastIndex((byte) => byte < 0x80 || byte >= 0xc0);
  const length = lead < 0 ? 0 : Math.clz32(~(tail[lead] << 24));
  return tail.length - lead < length ? tail.length - lead : 0;
}

/** Decodes a stream, keeping whole any character that is split between two reads. */
export class StreamDecoder {
  readonly #onGuess?: () => void;
  #decoder?: TextDecoder;
  #held: Uint8Array = new Uint8Array(0);

  /** With `onGuess`, a line that is not UTF-8 is read as Windows-1252. Without it, its odd bytes become "\ufffd". */
  constructor(onGuess?: () => void) {
    this.#onGuess = onGuess;
  }

  /** With no bytes, it gives what is left at the end of the stream. */
  decode(bytes?: Uint8Array): string {
    const all = this.#held.length > 0 || !bytes ? concat([this.#held, bytes ?? []]) : bytes;
    this.#held = all;
    if (!this.#decoder && bytes && (all.length === 0 || (all.length === 1 && all[0] >= 0xfe))) return "";

    this.#decoder ??= new TextDecoder(sniffEncoding(all));
    const mayGuess = this.#onGuess !== undefined && this.#decoder.encoding === "utf-8";
    const end = all.length - (mayGuess && bytes ? unfinished(all) : 0);
    this.#held = all.slice(end);

    const text = this.#decoder.decode(all.subarray(0, end), { stream: bytes !== undefined });
    return mayGuess && text.includes("\ufffd") ? this.#guess(all.subarray(0, end)) : text;
  }

  #guess(bytes: Uint8Array): string {
    let text = "";
    for (let start = 0; start < bytes.length;) {
      const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
      const line = decodeText(bytes.subarray(start, end));
      if (line.guessed) this.#onGuess!();
      text += line.text;
      start = end;
    }
    return text;
  }
}
