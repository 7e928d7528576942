/** Walks over the parts of a PNG or a JPEG, and finds where a picture's file begins and ends in a stream. */
import { viewOf } from "../../support/bytes.ts";
import { startsWith } from "../../support/files.ts";
import type { Size } from "../pixels.ts";

/** A chunk or a segment, with its header. In a file that is cut short, `end` may lie beyond the bytes. */
interface Part<Type> {
  readonly type: Type;
  readonly start: number;
  readonly end: number;
}

const PNG_SIGNATURE_BYTES = 8;
/** A chunk's length, type and checksum. */
const PNG_CHUNK_BYTES = 12;
export const END_OF_JPEG = 0xd9;
/** The lengths that a BMP's second header comes in. */
const BMP_HEADERS = [12, 16, 40, 52, 56, 64, 108, 124];
const BMP_OS2_HEADER = 12;

/** How many bytes `startsFile` needs to see. */
export const SIGNATURE_BYTES = 18;

export function* pngChunks(bytes: Uint8Array, from = 0): Generator<Part<string>> {
  let start = Math.max(from, PNG_SIGNATURE_BYTES);
  while (start + PNG_CHUNK_BYTES <= bytes.length) {
    const type = String.fromCharCode(...bytes.subarray(start + 4, start + 8));
    const end = start + PNG_CHUNK_BYTES + (type === "IEND" ? 0 : viewOf(bytes).getUint32(start));
    yield { type, start, end };

    if (type === "IEND") return;
    start = end;
  }
}

/** A segment is stepped over, since it may hold a thumbnail with an end mark of its own. */
export function* jpegSegments(bytes: Uint8Array, from = 0): Generator<Part<number>> {
  let start = bytes.indexOf(0xff, from);
  while (start >= 0) {
    const type = bytes[start + 1];
    if (type === END_OF_JPEG) return yield { type, start, end: start + 2 };
    if (start + 4 > bytes.length) return;

    const hasLength = type >= 0xc0 && type !== 0xff && (type < 0xd0 || type > 0xd8);
    const end = start + (hasLength ? 2 + viewOf(bytes).getUint16(start + 2) : 1);
    if (hasLength) yield { type, start, end };
    start = bytes.indexOf(0xff, end);
  }
}

/** How the entry for the number of pictures begins in a multi-picture segment, in either byte order. */
const PICTURE_COUNT = ["\xb0\x01\0\x04\0\0\0\x01\0\0\0", "\x01\xb0\x04\0\x01\0\0\0"];

/** How many JPEG files after this one belong to it, such as a phone's depth or gain map. Those are not frames. */
export function companionsOf(file: Uint8Array): number {
  const headers = file[0] === 0xff ? jpegSegments(file) : [];
  for (const { type, start, end } of headers) {
    if (type < 0xe0) return 0;
    if (!startsWith(file, "MPF\0", start + 4)) continue;

    const segment = String.fromCharCode(...file.subarray(start, Math.min(end, start + 256)));
    const entry = PICTURE_COUNT.find((each) => segment.includes(each));
    return entry ? segment.charCodeAt(segment.indexOf(entry) + entry.length) - 1 : 0;
  }
  return 0;
}

/** Whether a PNG, JPEG, BMP or WebP file starts here. */
export function startsFile(bytes: Uint8Array, at = 0): boolean {
  switch (bytes[at]) {
    case 0x89:
      return startsWith(bytes, "\x89PNG", at);
    case 0xff:
      return startsWith(bytes, "\xff\xd8\xff", at);
    case 0x42:
      return startsWith(bytes, "BM", at) && BMP_HEADERS.includes(bytes[at + 14]) &&
        startsWith(bytes, "\0\0\0", at + 15);
    default:
      return bytes[at] === 0x52 && startsWith(bytes, "RIFF", at) && startsWith(bytes, "WEBP", at + 8);
  }
}

export function isOs2Bmp(bytes: Uint8Array): boolean {
  return bytes[14] === BMP_OS2_HEADER;
}

export function bmpSize(bytes: Uint8Array): Size {
  const view = viewOf(bytes);
  if (isOs2Bmp(bytes)) return { width: view.getUint16(18, true), height: view.getUint16(20, true) };
  return { width: view.getInt32(18, true), height: Math.abs(view.getInt32(22, true)) };
}

/** Some programs write a wrong length into a BMP, so the size of its pixels counts too. */
function bmpLength(bytes: Uint8Array): number {
  if (bytes.length < 38) return Infinity;

  const view = viewOf(bytes);
  const isOs2 = isOs2Bmp(bytes);
  const { width, height } = bmpSize(bytes);
  const depth = view.getUint16(isOs2 ? 24 : 28, true);
  const isRunLengthCoded = !isOs2 && [1, 2].includes(bytes[30]);
  const pixelBytes = isRunLengthCoded ? view.getUint32(34, true) : 4 * Math.ceil(width * depth / 32) * height;
  return Math.max(view.getUint32(2, true), view.getUint32(10, true) + pixelBytes, SIGNATURE_BYTES);
}

/**
 * The `length` of the file that `startsFile` has found, if all of it is there. If not, the next search may start at
 * `resumeAt`.
 */
export function findEnd(bytes: Uint8Array, from = 0): { length?: number; resumeAt: number } {
  const isPng = bytes[0] === 0x89;
  if (!isPng && bytes[0] !== 0xff) {
    const length = startsWith(bytes, "BM") ? bmpLength(bytes) : 8 + viewOf(bytes).getUint32(4, true);
    return { length: length <= bytes.length ? length : undefined, resumeAt: 0 };
  }

  let resumeAt = from;
  for (const { type, end } of isPng ? pngChunks(bytes, from) : jpegSegments(bytes, from)) {
    if (type === "IEND" || type === END_OF_JPEG) return { length: end, resumeAt: 0 };
    resumeAt = end;
  }
  // Only the last three bytes of a JPEG can hold a marker that is not whole yet.
  return { resumeAt: isPng ? resumeAt : Math.max(resumeAt, bytes.length - 3) };
}
