import jpeg from "jpeg-js";
import { FileError } from "../../../support/errors.ts";
import { damaged, startsWith, truncated, viewOf } from "../../../support/files.ts";
import { checkSize, type Decoded, type Gray, grayOf, MAX_MEGAPIXELS, still } from "../gray.ts";

const START_OF_SCAN = 0xda;
const APP1 = 0xe1;
const ORIENTATION_TAG = 0x0112;

function exifOrientation(tiff: Uint8Array): number {
  try {
    const view = viewOf(tiff);
    const little = startsWith(tiff, "II");
    const directory = view.getUint32(4, little);

    for (let entry = 0; entry < view.getUint16(directory, little); entry++) {
      const at = directory + 2 + 12 * entry;
      if (view.getUint16(at, little) === ORIENTATION_TAG) return view.getUint16(at + 8, little);
    }
  } catch {
    // Broken metadata does not spoil the picture.
  }
  return 1;
}

/** Checks the size and that the file is whole, and finds the EXIF orientation, which jpeg-js ignores. */
function inspect(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  let orientation = 1;
  let at = 2;

  while (at + 9 <= bytes.length && bytes[at + 1] !== START_OF_SCAN) {
    if (bytes[at] !== 0xff || bytes[at + 1] === 0xff) {
      at++;
      continue;
    }

    const marker = bytes[at + 1];
    const end = at + 2 + view.getUint16(at + 2);
    const body = bytes.subarray(at + 4, end);
    if (marker === APP1 && startsWith(body, "Exif\0\0")) orientation = exifOrientation(body.subarray(6));

    if (marker >= 0xc0 && marker <= 0xc2) {
      checkSize("JPEG", view.getUint16(at + 7), view.getUint16(at + 5));
    } else if (marker === 0xc3 || marker >= 0xc9 && marker <= 0xcb) {
      throw new FileError("unknown-format", "lossless and arithmetic JPEG are not supported; save it as PNG");
    }
    at = end;
  }

  for (; at < bytes.length; at++) if (bytes[at] === 0xff && bytes[at + 1] === 0xd9) return orientation;
  throw truncated("JPEG");
}

function upright(gray: Gray, orientation: number): Gray {
  if (orientation < 2 || orientation > 8) return gray;

  const swapped = orientation >= 5;
  const flipX = [2, 3, 7, 8].includes(orientation);
  const flipY = [3, 4, 6, 7].includes(orientation);
  const width = swapped ? gray.height : gray.width;
  const height = swapped ? gray.width : gray.height;
  const levels = new Uint8Array(width * height);

  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const column = swapped ? y : x;
      const row = swapped ? x : y;
      const from = (flipY ? gray.height - 1 - row : row) * gray.width + (flipX ? gray.width - 1 - column : column);
      levels[y * width + x] = gray.levels[from];
    }
  }
  return { width, height, levels };
}

export function decode(bytes: Uint8Array): Decoded {
  const orientation = inspect(bytes);
  try {
    const limits = { maxResolutionInMP: MAX_MEGAPIXELS, maxMemoryUsageInMB: 4096 };
    const image = jpeg.decode(bytes, { useTArray: true, formatAsRGBA: false, ...limits });
    return { ...still(upright(grayOf(image.data, image, { opaque: true, stride: 3 }), orientation)), lossy: true };
  } catch (error) {
    throw damaged("JPEG", error);
  }
}
