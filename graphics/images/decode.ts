/** Tells a picture's format by its content, and loads only that decoder. */
import { decodeText } from "../../support/encoding.ts";
import { FileError } from "../../support/errors.ts";
import { startsWith } from "../../support/files.ts";
import type { Decoded } from "./gray.ts";

/** Of a text format, how much may be comments before it says what it is. */
const HEAD_BYTES = 65536;

const isNetpbm = (text: string) => /^\s*P[1-6](\s|#|$)/.test(text);

function unknownFormat(bytes: Uint8Array): FileError {
  const isPhoto = ["avif", "heic", "heix", "mif1"].some((brand) => startsWith(bytes, `ftyp${brand}`, 4));
  const isFilm = startsWith(bytes, "ftyp", 4) || startsWith(bytes, "\x1a\x45\xdf\xa3") ||
    startsWith(bytes, "AVI ", 8) ||
    startsWith(bytes, "\x8aMNG") || startsWith(bytes, "YUV4MPEG");
  const reason = isFilm && !isPhoto
    ? "it is a film or an animation that needs ffmpeg: ffmpeg -re -i FILE -f image2pipe - | oled play"
    : "it is not a PNG, JPEG, GIF, WebP, BMP, ICO, SVG, PBM, PGM, PPM, XBM or C array; convert it to PNG";
  return new FileError("unknown-format", reason);
}

async function decodeSource(bytes: Uint8Array): Promise<Decoded> {
  // The text formats may have been through an editor.
  const head = decodeText(bytes.subarray(0, HEAD_BYTES)).text;
  if (isNetpbm(head)) {
    const marked = startsWith(bytes, "\xef\xbb\xbf");
    const plain = marked ? bytes.subarray(3) : new TextEncoder().encode(decodeText(bytes).text);
    return (await import("./formats/netpbm.ts")).decode(plain);
  }

  if (/^\s*</.test(head) && /<(\w+:)?svg[\s>/]/.test(head)) return (await import("./formats/svg.ts")).decode(bytes);
  if (/#define[ \t]+\S{0,200}width|\b0x[\da-f]{1,4}\s*[,}]|\b0?b[01]{8}\s*,/i.test(head)) {
    return (await import("./formats/c_array.ts")).parse(decodeText(bytes).text);
  }
  throw unknownFormat(bytes);
}

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  if (startsWith(bytes, "\x89PNG")) return (await import("./formats/png/png.ts")).decode(bytes);
  if (startsWith(bytes, "\xff\xd8")) return (await import("./formats/jpeg.ts")).decode(bytes);
  if (startsWith(bytes, "GIF8")) return (await import("./formats/gif/gif.ts")).decode(bytes);
  if (startsWith(bytes, "BM")) return (await import("./formats/bmp.ts")).decode(bytes);
  if (startsWith(bytes, "\0\0\x01\0") && bytes[4] > 0) return (await import("./formats/ico.ts")).decode(bytes);
  if (startsWith(bytes, "RIFF") && startsWith(bytes, "WEBP", 8)) {
    return (await import("./formats/webp.ts")).decode(bytes);
  }
  if (isNetpbm(String.fromCharCode(...bytes.subarray(0, 3)))) {
    return (await import("./formats/netpbm.ts")).decode(bytes);
  }
  return await decodeSource(bytes);
}
