/** Splits a stream into its pictures as they arrive. */
import { concat } from "../../support/bytes.ts";
import { StreamBuffer } from "./stream_buffer.ts";
import { companionsOf, findEnd, SIGNATURE_BYTES, startsFile } from "./containers.ts";
import { decode, unknownFormat } from "./decode.ts";
import type { Gray } from "./gray.ts";

type Stream = AsyncIterable<Uint8Array>;

/** Cameras put headers between their frames, which are shorter than this. */
const LONGEST_HEADER = 1024;

/** An iterator's first values, until they are enough or it ends, and all of its values again. */
export async function peek<T>(
  values: AsyncIterable<T>,
  isEnough: (first: T[]) => boolean = () => true,
): Promise<{ first: T[]; all: AsyncIterable<T> }> {
  const rest = values[Symbol.asyncIterator]();
  const first: T[] = [];
  let next = await rest.next();
  while (!next.done) {
    first.push(next.value);
    if (isEnough(first)) break;
    next = await rest.next();
  }

  async function* all() {
    try {
      yield* first;
      while (!next.done) {
        next = await rest.next();
        if (!next.done) yield next.value;
      }
    } finally {
      await rest.return?.();
    }
  }
  return { first, all: all() };
}

/** Whether a stream holds Netpbm frames, whole files or something else, and all of the stream again. */
export async function sniff(
  stream: Stream,
): Promise<{ kind: "empty" | "netpbm" | "files" | "other"; head: Uint8Array; all: Stream }> {
  // The decoder drops a byte-order mark.
  const isNetpbm = (head: Uint8Array) => /^\s*P[1-6][\s#]/.test(new TextDecoder().decode(head.subarray(0, 64)));
  const isEnough = (head: Uint8Array) => head.length >= SIGNATURE_BYTES || isNetpbm(head);
  const { first, all } = await peek(stream, (parts) => isEnough(concat(parts)));

  const head = concat(first);
  if (head.length === 0) return { kind: "empty", head, all };
  if (isNetpbm(head)) return { kind: "netpbm", head, all };
  return { kind: startsFile(head) ? "files" : "other", head, all };
}

/** Each PNG, JPEG, BMP or WebP file of a stream. The last may be cut short. */
export async function* filesIn(stream: Stream, warn: (message: string) => void): AsyncGenerator<Uint8Array> {
  const buffer = new StreamBuffer();
  let resumeAt = 0;
  /** Bytes since the last file, and in it. */
  let skipped = 0;
  let lastLength = 0;
  let hasWarned = false;
  let companions = 0;

  function skip(count: number): void {
    buffer.drop(count);
    skipped += count;
    if (hasWarned || skipped <= Math.max(LONGEST_HEADER, lastLength)) return;

    hasWarned = true;
    warn("much of it is not PNG, JPEG, BMP or WebP frames, and that part is not shown");
  }

  for await (const part of stream) {
    buffer.add(part);
    while (true) {
      const start = buffer.bytes.findIndex((_, at, bytes) => startsFile(bytes, at));
      skip(start < 0 ? Math.max(0, buffer.bytes.length - SIGNATURE_BYTES) : start);
      if (start < 0) break;

      const end = findEnd(buffer.bytes, resumeAt);
      resumeAt = end.resumeAt;
      if (end.length === undefined) break;

      const file = buffer.bytes.slice(0, end.length);
      const isCompanion = companions > 0 && companionsOf(file) === 0;
      companions = isCompanion ? companions - 1 : companionsOf(file);
      if (!isCompanion) yield file;

      buffer.drop(file.length);
      skipped = 0;
      lastLength = file.length;
    }
  }

  if (companions <= 0 && startsFile(buffer.bytes)) yield buffer.bytes;
}

async function* withoutByteOrderMark(stream: Stream): AsyncGenerator<Uint8Array> {
  const mark = [0xef, 0xbb, 0xbf];
  for await (let part of stream) {
    for (; part.length > 0 && part[0] === mark[0]; mark.shift()) part = part.subarray(1);
    if (part.length === 0) continue;

    mark.length = 0;
    yield part;
  }
}

export async function* framesIn(stream: Stream, warn: (message: string) => void): AsyncGenerator<Gray> {
  const { kind, head, all } = await sniff(withoutByteOrderMark(stream));
  if (kind === "other") throw unknownFormat(head, "a stream of PNG, JPEG, BMP, WebP, PBM, PGM or PPM frames");
  if (kind === "netpbm") return yield* (await import("./formats/netpbm.ts")).streamedFrames(all);

  for await (const file of filesIn(all, warn)) yield* (await decode(file)).frames();
}
