/** What a command is given on standard input or as a FILE. */
import { decodeText } from "../support/encoding.ts";
import { FileError, invalid } from "../support/errors.ts";
import { readAll, type Source } from "../support/files.ts";
import { report } from "./output.ts";

export const STDIN = "Standard input";
const MAX_TEXT_BYTES = 2 ** 20;

/** Standard input, unless that would wait at a terminal for somebody who only forgot an argument. */
export function piped(what: string): ReadableStream<Uint8Array> {
  if (Deno.stdin.isTerminal()) throw invalid(`There is nothing to show: give ${what}, or pipe it in`);
  return Deno.stdin.readable;
}

/** The words as one text, or else all of standard input. */
export async function textFrom(words: readonly string[]): Promise<string> {
  if (words.length > 0) return words.join(" ");

  const tooLong = new FileError("too-large", `${STDIN}: it is over 1 MiB; use "oled console" for a stream`);
  const { text, guessed } = decodeText(await readAll(piped("the text"), { limit: MAX_TEXT_BYTES, tooLong }));
  if (text === "") throw new FileError("empty", `${STDIN}: it is empty; to clear the panel, use: oled text ""`);

  if (guessed) {
    report(
      `${STDIN} is not UTF-8 or UTF-16, so its encoding is ambiguous. It was read as Windows-1252; iconv converts it`,
    );
  }
  return text.replace(/\n$/, "");
}

/** What a FILE argument stands for, where "-" is standard input, and what errors call it. */
export async function sourceFrom(path: string): Promise<{ source: Source; name: string }> {
  return path === "-" ? { source: await readAll(piped("a file")), name: STDIN } : { source: path, name: path };
}
