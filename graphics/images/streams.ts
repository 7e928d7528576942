/** Splits a stream into its pictures as they arrive. */

import { startsWith, viewOf } from "../../support/files.ts";
import { Backlog } from "./backlog.ts";
import { decode } from "./decode.ts";
import type { Gray } from "./gray.ts";

const PNG = "\x89PNG";
const JPEG = "\xff\xd8\xff";

/** An iterator's first value, and all of its values again. */
export async function peek<T>(values: AsyncIterable<T>): Promise<{ first?: T; all: AsyncIterable<T> }> {
  const rest = values[Symbol.asyncIterator]();
  const first = await rest.next();

  async function* all() {
    try {
      for (let next = first; !next.done; next = await rest.next()) yield next.value;
    } finally {
      await rest.return?.();
    }
  }

  return { first: first.value, all: all() };
}

/** By a stream's first byte, since a read may be no longer. */
export function holdsFiles(head: Uint8Array): boolean {
  return head[0] === 0x89 || (head[0] === 0xff && head[1] !== 0xfe);
}

/** Each walks on from a place between two parts of a file: to its end, or as far as there are bytes. */
type Walk = (bytes: Uint8Array, at: number) => { at: number; isEnd: boolean };

const walkPng: Walk = (bytes, from) => {
  let at = Math.max(from, 8);
  while (at + 12 <= bytes.length) {
    if (startsWith(bytes, "IEND", at + 4)) return { at: at + 12, isEnd: true };
    at += 12 + viewOf(bytes).getUint32(at);
  }
  return { at, isEnd: false };
};

/** Segments are stepped over, since one may hold a thumbnail with an end mark of its own. */
const walkJpeg: Walk = (bytes, at) => {
  while (at < bytes.length) {
    at = bytes.indexOf(0xff, at);
    if (at < 0) return { at: bytes.length, isEnd: false };

    const marker = bytes[at + 1];
    if (marker === 0xd9) return { at: at + 2, isEnd: true };
    if (at + 4 > bytes.length) break;

    const hasLength = marker >= 0xc0 && marker !== 0xff && (marker < 0xd0 || marker > 0xd8);
    at += hasLength ? 2 + (bytes[at + 2] << 8 | bytes[at + 3]) : 1;
  }
  return { at, isEnd: false };
};

/** Where the next file starts. Cameras put headers between their frames. */
function nextStart(bytes: Uint8Array): number {
  return bytes.findIndex((byte, at) => byte >= 0x89 && (startsWith(bytes, PNG, at) || startsWith(bytes, JPEG, at)));
}

/** A phone puts a depth or gain map behind its photo, and says so in a segment. Those are not frames. */
function hasCompanions(file: Uint8Array): boolean {
  for (let at = 2; file[at] === 0xff && file[at + 1] >= 0xe0; at += 2 + (file[at + 2] << 8 | file[at + 3])) {
    if (startsWith(file, "MPF\0", at + 4)) return true;
  }
  return false;
}

/** Each PNG or JPEG file of a stream. The last may be cut short. */
export async function* filesIn(stream: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const backlog = new Backlog();
  let walked = 0;

  for await (const part of stream) {
    backlog.add(part);
    while (true) {
      const start = nextStart(backlog.bytes);
      backlog.drop(start < 0 ? Math.max(0, backlog.bytes.length - PNG.length) : start);
      if (start < 0) break;

      const { bytes } = backlog;
      const { at, isEnd } = (bytes[0] === 0x89 ? walkPng : walkJpeg)(bytes, walked);
      walked = isEnd ? 0 : at;
      if (!isEnd) break;

      yield bytes.slice(0, at);
      if (hasCompanions(bytes)) return;
      backlog.drop(at);
    }
  }

  if (nextStart(backlog.bytes) === 0) yield backlog.bytes;
}

async function* withoutMark(stream: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const mark = [0xef, 0xbb, 0xbf];
  for await (let part of stream) {
    for (; part.length > 0 && part[0] === mark[0]; mark.shift()) part = part.subarray(1);
    if (part.length === 0) continue;

    mark.length = 0;
    yield part;
  }
}

export async function* framesIn(stream: AsyncIterable<Uint8Array>): AsyncGenerator<Gray> {
  const { first, all } = await peek(withoutMark(stream));
  if (!first) return;
  if (!holdsFiles(first)) return yield* (await import("./formats/netpbm.ts")).streamedFrames(all);

  for await (const file of filesIn(all)) yield* (await decode(file)).frames();
}
