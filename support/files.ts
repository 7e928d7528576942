/** Reading a file or a stream within limits, and saying what is wrong with one. */
import { FileError } from "./errors.ts";
import { isDeno, needRecentRuntime } from "./runtime.ts";

/** A file's path or its bytes. */
export type Source = string | URL | Uint8Array;

export const MAX_FILE_BYTES = 512 * 2 ** 20;

export function truncated(format: string): FileError {
  return new FileError("truncated", `the ${format} file ends too soon; copy or export it again`);
}

export function damaged(format: string, reason: unknown): FileError {
  const detail = (reason instanceof Error ? reason.message : String(reason)).replace(/\s+/g, " ");
  return new FileError("damaged", `the ${format} file is damaged (${detail}); export it again`, { cause: reason });
}

export function tooLarge(): FileError {
  return new FileError("too-large", `it is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB; use a smaller file`);
}

/** Gathers a stream, which may be endless, up to the limit. */
export async function readAll(
  stream: AsyncIterable<Uint8Array>,
  { limit = MAX_FILE_BYTES, tooLong = tooLarge() } = {},
): Promise<Uint8Array> {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;

  for await (const part of stream) {
    size += part.length;
    if (size > limit) throw tooLong;
    parts.push(part as Uint8Array<ArrayBuffer>);
  }
  return parts.length === 1 ? parts[0] : await new Blob(parts).bytes();
}

/** What the system said of a file, less its error number and path. */
export function reasonOf(error: unknown): string {
  return (error as Error).message.split(/ \(os error|:/)[0];
}

function whyUnreadable(error: unknown): string {
  if ((error as { code?: string }).code === "ENOENT") return "there is no such file; check the path";
  if (isDeno && error instanceof Deno.errors.NotCapable) {
    // Deno asks for more than read access to /dev, /proc and /sys.
    const needsAll = error.message.includes("--allow-all");
    return needsAll
      ? "Deno reads it only with --allow-all; pipe it in instead"
      : "Deno may not read it; run with --allow-read";
  }
  return `it cannot be read (${reasonOf(error)}); check the path and its permissions`;
}

async function readPath(given: string | URL): Promise<Uint8Array> {
  try {
    const path = typeof given === "string" && given.startsWith("file://") ? new URL(given) : given;
    if (!isDeno) return await readAll(process.getBuiltinModule("node:fs").createReadStream(path));

    const { size, isFile } = await Deno.stat(path);
    if (size > MAX_FILE_BYTES) throw tooLarge();

    // Gathering a stream takes several times the memory, but a pipe or a device does not tell its size.
    if (isFile && size > 0) return await Deno.readFile(path);
    return await readAll((await Deno.open(path)).readable);
  } catch (cause) {
    if (cause instanceof FileError) throw cause;
    throw new FileError("unreadable", whyUnreadable(cause), { cause });
  }
}

/** A file's bytes as they come, which for a named pipe may be for ever. */
export async function* streamOf(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* (await Deno.open(path)).readable;
  } catch (cause) {
    throw withFileName(path, new FileError("unreadable", whyUnreadable(cause), { cause }));
  }
}

/** Puts a file's name in front of a refusal. */
export function withFileName(name: string, error: unknown): unknown {
  if (!(error instanceof FileError) || error.message.startsWith(`${name}: `)) return error;
  return new FileError(error.kind, `${name}: ${error.message}`, { cause: error.cause });
}

/** Reads a source and parses it, naming it in any refusal. */
export async function parseSource<T>(
  source: Source,
  name: string,
  parse: (bytes: Uint8Array) => T | Promise<T>,
): Promise<T> {
  needRecentRuntime("Reading a picture or a font");
  try {
    const bytes = source instanceof Uint8Array ? source : await readPath(source);
    if (bytes.length === 0) throw new FileError("empty", "the file is empty; copy or export it again");
    return await parse(bytes);
  } catch (error) {
    throw withFileName(name, error);
  }
}

export function nameOf(source: Source, otherwise: string): string {
  return source instanceof Uint8Array ? otherwise : String(source);
}

export function startsWith(bytes: Uint8Array, magic: string, offset = 0): boolean {
  return [...magic].every((letter, at) => bytes[offset + at] === letter.charCodeAt(0));
}

/** The bytes themselves, or what they hold if they are gzipped. */
export async function gunzipped(bytes: Uint8Array): Promise<Uint8Array> {
  if (!startsWith(bytes, "\x1f\x8b")) return bytes;
  try {
    return await readAll(new Blob([bytes.slice()]).stream().pipeThrough(new DecompressionStream("gzip")));
  } catch (error) {
    throw error instanceof FileError ? error : damaged("gzip", "cut short or corrupt");
  }
}
