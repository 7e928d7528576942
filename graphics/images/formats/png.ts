import { Buffer } from "node:buffer";
import { inflateSync } from "node:zlib";
// @ts-types="@types/pngjs"
import { PNG } from "pngjs";
import { damaged, truncated, viewOf } from "../../../support/files.ts";
import { checkSize, type Decoded, grayOf, still } from "../gray.ts";

const SIGNATURE = 8;
const CHUNK_FRAME = 12;
const CHANNELS: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };

/** The compressed pixels, and where the last chunk ends. Some programs leave bytes after it, which pngjs refuses. */
function walk(bytes: Uint8Array): { parts: Uint8Array[]; end: number } {
  const parts: Uint8Array[] = [];
  for (let at = SIGNATURE; at + CHUNK_FRAME <= bytes.length;) {
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    const end = at + CHUNK_FRAME + viewOf(bytes).getUint32(at);
    if ((type === "IHDR") !== (at === SIGNATURE)) throw damaged("PNG", "its header is out of place");

    if (type === "IDAT") parts.push(bytes.subarray(at + 8, end - 4));
    if (type === "IEND") return { parts, end };
    at = end;
  }
  throw truncated("PNG");
}

export function decode(bytes: Uint8Array): Decoded {
  if (bytes.length < 33) throw truncated("PNG");

  const width = viewOf(bytes).getUint32(16);
  const height = viewOf(bytes).getUint32(20);
  checkSize("PNG", width, height);

  const { parts, end } = walk(bytes);
  try {
    // pngjs bounds neither interlaced data from above nor plain data from below.
    const least = height * Math.ceil(width * bytes[24] * (CHANNELS[bytes[25]] ?? 4) / 8);
    const { length } = inflateSync(Buffer.concat(parts), { maxOutputLength: least + 8 * height + 1024 });
    if (length < least + height) throw new Error("rows are missing");

    const png = PNG.sync.read(Buffer.from(bytes.buffer, bytes.byteOffset, end));
    return still(grayOf(png.data, png));
  } catch (error) {
    throw damaged("PNG", error);
  }
}
