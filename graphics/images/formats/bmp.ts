import { Buffer } from "node:buffer";
import { decode as decodeBmp } from "bmp-ts";
import { damaged, truncated, viewOf } from "../../../support/files.ts";
import { checkSize, type Decoded, grayOf, MAX_MEGAPIXELS, still } from "../gray.ts";

const OS2_HEADER = 12;

/** The same picture with the usual header, since bmp-ts refuses OS/2's short one and its 3-byte colours. */
function fromOs2(bytes: Uint8Array): Uint8Array {
  const [width, height, , depth] = [18, 20, 22, 24].map((at) => viewOf(bytes).getUint16(at, true));
  const colours = depth <= 8 ? 1 << depth : 0;
  const start = 54 + 4 * colours;
  const pixels = bytes.subarray(viewOf(bytes).getUint32(10, true));
  const result = new Uint8Array(start + pixels.length);

  result.set(bytes.subarray(0, 2));
  result.set(new Uint8Array(Uint32Array.of(start, 40, width, height, depth << 16 | 1).buffer), 10);

  for (let index = 0; index < colours; index++) {
    result.set(bytes.subarray(26 + 3 * index, 29 + 3 * index), 54 + 4 * index);
  }

  result.set(pixels, start);
  return result;
}

export function decode(file: Uint8Array): Decoded {
  const bytes = file[14] === OS2_HEADER && file.length >= 26 ? fromOs2(file) : file;
  const view = viewOf(bytes);
  if (bytes.length < 54) throw truncated("BMP");

  checkSize("BMP", view.getInt32(18, true), Math.abs(view.getInt32(22, true)));
  if (view.getUint32(10, true) + view.getUint32(34, true) > bytes.length) throw truncated("BMP");
  if (view.getUint32(46, true) > bytes.length) throw damaged("BMP", "its palette is larger than the file");

  try {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const image = decodeBmp(buffer, { toRGBA: true, maxResolutionInMP: MAX_MEGAPIXELS });

    // Five bits come back with three zeros after them, which would make white a grey.
    if (image.bitPP === 16) image.data.set(image.data.map((value) => value | value >> 5));
    // A file with no alpha comes back with all of it zero.
    const opaque = image.bitPP < 16 || !image.data.some((value, at) => at % 4 === 3 && value !== 0);
    return still(grayOf(image.data, image, { opaque }));
  } catch (error) {
    throw /too short|past the end/.test(String(error)) ? truncated("BMP") : damaged("BMP", error);
  }
}
