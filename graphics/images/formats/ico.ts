import { concat, viewOf } from "../../../support/bytes.ts";
import { startsWith, truncated } from "../../../support/files.ts";
import { checkSize, type Decoded, still } from "../gray.ts";
import { decodeInRuntime } from "../runtime.ts";
import { decode as decodePng } from "./png/png.ts";

const HEADER = 6;
const ENTRY = 16;

/** The largest of the file's pictures, and of those the one with the most colours. */
export async function decode(bytes: Uint8Array): Promise<Decoded> {
  const count = bytes[4] | bytes[5] << 8;
  if (bytes.length < HEADER + count * ENTRY) throw truncated("ICO");

  const entries = Array.from({ length: count }, (_, index) => bytes.subarray(HEADER + index * ENTRY).slice(0, ENTRY));
  const merit = ([width, height, , , , , depth]: Uint8Array) => (width || 256) * (height || 256) * 64 + depth;
  const [entry] = entries.sort((a, b) => merit(b) - merit(a));
  const start = viewOf(entry).getUint32(12, true);
  const length = viewOf(entry).getUint32(8, true);
  const picture = bytes.subarray(start, start + length);
  if (picture.length < Math.max(length, 12)) throw truncated("ICO");

  // Deno refuses any PNG in here that is not RGBA.
  if (startsWith(picture, "\x89PNG")) return await decodePng(picture);

  // The height counts the mask too.
  checkSize("ICO", viewOf(picture).getInt32(4, true), Math.abs(viewOf(picture).getInt32(8, true)) / 2);
  const alone = concat([[0, 0, 1, 0, 1, 0], entry.subarray(0, 12), [HEADER + ENTRY, 0, 0, 0], picture]);
  return still(await decodeInRuntime("ICO", alone));
}
