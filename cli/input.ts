/** What a command is given on standard input or as a FILE. */
import { decodeText } from "../support/encoding.ts";
import { FileError, invalid } from "../support/errors.ts";
import { MAX_FILE_BYTES, readAll, reasonOf, type Source, tooLarge, withFileName } from "../support/files.ts";
import { isGranted } from "../support/runtime.ts";
import { report } from "./printing/output.ts";

export const STDIN = "Standard input";
const MAX_TEXT_BYTES = 2 ** 20;
const HINT_AFTER_MS = 3000;

/** Deno opens these paths only with --allow-all, so they are read as "-" is. */
export function isStdin(path: string): boolean {
  return ["-", "/dev/stdin", "/dev/fd/0", "/proc/self/fd/0"].includes(path);
}

export async function* readStdin(): AsyncGenerator<Uint8Array> {
  try {
    yield* Deno.stdin.readable;
  } catch (cause) {
    const message = `it cannot be read (${reasonOf(cause)}); check what is piped or redirected to it`;
    throw withFileName(STDIN, new FileError("unreadable", message, { cause }));
  }
}

/** Standard input, unless that would wait at a terminal for somebody who only forgot an argument. */
export function piped(what: string): AsyncIterable<Uint8Array> {
  if (Deno.stdin.isTerminal()) throw invalid(`There is nothing to show: give ${what}, or pipe it in`);
  return readStdin();
}

export function warnOfGuess(name: string): void {
  report(
    `${name} is not UTF-8 or UTF-16, so its encoding is ambiguous. It was read as Windows-1252; iconv converts it`,
  );
}

/** The words as one text, or else all of standard input. */
export async function textFrom(words: readonly string[]): Promise<string> {
  if (words.length > 0) return words.join(" ");

  const tooLong = new FileError("too-large", `${STDIN}: it is over 1 MiB; use "oled console" for a stream`);
  const hint = () =>
    report(`${STDIN} is still open, and this waits for its end. For a stream, use "oled show" or "oled console"`);
  const late = AbortSignal.timeout(HINT_AFTER_MS);
  late.addEventListener("abort", hint);
  const bytes = await readAll(piped("the text"), { limit: MAX_TEXT_BYTES, tooLong });
  late.removeEventListener("abort", hint);

  const { text, guessed } = decodeText(bytes);
  if (text === "") throw new FileError("empty", `${STDIN}: it is empty; to clear the panel, use: oled clear`);

  if (guessed) warnOfGuess(STDIN);
  return text.replace(/\n$/, "");
}

/** Past this, standard input waits in a file until it is known to be within the limit. */
const MAX_HELD_BYTES = 32 * 2 ** 20;

/** A file with no name, which goes when it is closed. There is none where the tool may not write. */
function openSpool(): Deno.FsFile | undefined {
  if (!isGranted({ name: "write" })) return undefined;
  try {
    // On Linux /tmp is often memory, and /var/tmp is not.
    const path = Deno.makeTempFileSync(Deno.build.os === "linux" ? { dir: "/var/tmp" } : {});
    const file = Deno.openSync(path, { read: true, write: true });
    Deno.removeSync(path);
    return file;
  } catch {
    return undefined;
  }
}

/** All of standard input, up to the limit on a file. */
export async function readWhole(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let spool: Deno.FsFile | undefined;
  let size = 0;

  try {
    for await (const part of stream) {
      if (size <= MAX_HELD_BYTES && size + part.length > MAX_HELD_BYTES) spool = openSpool();
      size += part.length;
      if (size > MAX_FILE_BYTES) throw withFileName(STDIN, tooLarge());

      if (!spool) parts.push(part);
      for (let at = 0; spool && at < part.length;) at += spool.writeSync(part.subarray(at));
    }

    const whole = new Uint8Array(size);
    let at = 0;
    for (const part of parts) {
      whole.set(part, at);
      at += part.length;
    }

    spool?.seekSync(0, Deno.SeekMode.Start);
    while (spool && at < size) at += spool.readSync(whole.subarray(at)) ?? size;
    return whole;
  } finally {
    spool?.close();
  }
}

/** What a FILE argument stands for, where "-" is standard input, and what errors call it. */
export async function sourceFrom(path: string): Promise<{ source: Source; name: string }> {
  return isStdin(path) ? { source: await readWhole(piped("a file")), name: STDIN } : { source: path, name: path };
}
