import { Buffer } from "node:buffer";
import { decode as decodeBmp } from "bmp-ts";
import { damaged, FileError, truncated, viewOf } from "../files.ts";
import { checkSize, type Decoded, grayOf, MAX_MEGAPIXELS, still } from "./gray.ts";

const OS2_HEADER = 12;

export function decode(bytes: Uint8Array): Decoded {
  const view = viewOf(bytes);
  if (bytes.length < 54) throw truncated("BMP");
  if (view.getUint32(14, true) === OS2_HEADER) {
    throw new FileError("unknown-format", "OS/2 BMP is not supported; save it as a Windows BMP or as PNG");
  }
  checkSize("BMP", view.getInt32(18, true), Math.abs(view.getInt32(22, true)));
  if (view.getUint32(10, true) + view.getUint32(34, true) > bytes.length) throw truncated("BMP");
  if (view.getUint32(46, true) > bytes.length) throw damaged("BMP", "its palette is larger than the file");
  try {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    const image = decodeBmp(buffer, { toRGBA: true, maxResolutionInMP: MAX_MEGAPIXELS });
    // A file with no alpha comes back with all of it zero.
    const opaque = image.bitPP < 16 || !image.data.some((value, at) => at % 4 === 3 && value !== 0);
    return still(grayOf(image.data, image, { opaque }));
  } catch (error) {
    throw /too short|past the end/.test(String(error)) ? truncated("BMP") : damaged("BMP", error);
  }
}
