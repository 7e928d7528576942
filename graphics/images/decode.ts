/** Tells a picture's format by its content, and loads only that decoder. */
import { decodeText } from "../../support/encoding.ts";
import { FileError } from "../../support/errors.ts";
import { startsWith } from "../../support/files.ts";
import { companionsOf, findEnd, startsFile } from "./containers.ts";
import type { ArrayOptions, Decoded } from "./gray.ts";

type Decoder = (bytes: Uint8Array, options: ArrayOptions) => Promise<Decoded>;

/** Of a text format, how much may be comments before it says what it is. */
const HEAD_BYTES = 65536;

const FORMATS = "a PNG, JPEG, GIF, WebP, BMP, ICO, SVG, PBM, PGM, PPM, XBM, or an array in C or Python";
const FFMPEG = "ffmpeg -re -i FILE -vf scale=128:-1 -f image2pipe -c:v pgm - | oled play";
const RAW_INPUT = "-f rawvideo -pix_fmt gray -s 128x64";

const NETPBM = /^\s*P[1-6](\s|#|$)/;
const C_ARRAY = /#define[ \t]+\S{0,200}width|\b0x[\da-f]{1,4}\s*[,}]|\b0?b[01]{8}\s*,/i;
const DECIMAL_ARRAY = /[{[]\s*\d+\s*,\s*\d+\s*[,}\]]|(\b\d{1,3}\s*,\s*){8}|\b\d+,[ \t]*\/[/*].*\s*\d+,/;
const PYTHON_BYTES = /\bbytearray\s*\(|=[\s(\\]*(bytes[\s(]*)?b["'][ -~]{0,16}\\x/;

/** Text has no such control codes. All bits set are white video. */
function isBinary(head: Uint8Array): boolean {
  // deno-lint-ignore no-control-regex
  return /[\0-\x08]|ÿ{4}/.test(decodeText(head.subarray(0, 1024)).text.slice(0, -1));
}

/** Whether this much of a file is enough to tell its format. */
export function isLongEnough(head: Uint8Array): boolean {
  return head.length >= HEAD_BYTES || (head.length >= 1024 && isBinary(head));
}

export function unknownFormat(bytes: Uint8Array, wanted = FORMATS): FileError {
  const isPhoto = ["avif", "heic", "heix", "mif1"].some((brand) => startsWith(bytes, `ftyp${brand}`, 4)) ||
    startsWith(bytes, "II*\0") || startsWith(bytes, "MM\0*");
  const isFilm = startsWith(bytes, "ftyp", 4) || startsWith(bytes, "AVI ", 8) ||
    ["\x1a\x45\xdf\xa3", "\x8aMNG", "YUV4MPEG"].some((signature) => startsWith(bytes, signature));
  const isText = !isBinary(bytes) && bytes.includes(0x0a);

  const refusal = (reason: string) => new FileError("unknown-format", reason);
  if (isFilm && !isPhoto) return refusal(`it is a film or an animation that needs ffmpeg: ${FFMPEG}`);
  if (isPhoto || isText) return refusal(`it is not ${wanted}; convert it to PNG`);

  const forVideo =
    `If it is raw video, have ffmpeg write frames: ${FFMPEG} (for a raw FILE, put ${RAW_INPUT} before -i)`;
  return refusal(`it is not ${wanted}; convert it to PNG. ${forVideo}`);
}

/** The text formats may have been through an editor. */
function textDecoderFor(head: Uint8Array): Decoder {
  const { text } = decodeText(head);
  if (NETPBM.test(text)) {
    return async (bytes) => {
      const hasMark = startsWith(bytes, "\xef\xbb\xbf");
      const plain = hasMark ? bytes.subarray(3) : new TextEncoder().encode(decodeText(bytes).text);
      return (await import("./formats/netpbm.ts")).decode(plain);
    };
  }

  if (/^\s*</.test(text) && /<(\w+:)?svg[\s>/]/.test(text)) {
    return async (bytes) => (await import("./formats/svg.ts")).decode(bytes);
  }

  if (C_ARRAY.test(text) || (!isBinary(head) && (DECIMAL_ARRAY.test(text) || PYTHON_BYTES.test(text)))) {
    return async (bytes, options) => (await import("./formats/array/array.ts")).decode(decodeText(bytes).text, options);
  }
  throw unknownFormat(head);
}

/**
 * Goes by as much of a file as `isLongEnough`.
 *
 * @throws {FileError} If it is of no known format.
 */
export function decoderFor(head: Uint8Array): Decoder {
  const from = (load: () => Promise<{ decode(bytes: Uint8Array): Decoded | Promise<Decoded> }>): Decoder => {
    return async (bytes) => (await load()).decode(bytes);
  };

  if (startsWith(head, "\x89PNG")) return from(() => import("./formats/png/png.ts"));
  if (startsWith(head, "\xff\xd8")) return from(() => import("./formats/jpeg.ts"));
  if (startsWith(head, "GIF8")) return from(() => import("./formats/gif/gif.ts"));
  if (startsWith(head, "BM")) return from(() => import("./formats/bmp.ts"));
  if (startsWith(head, "\0\0\x01\0") && head[4] > 0) return from(() => import("./formats/ico.ts"));
  if (startsWith(head, "RIFF") && startsWith(head, "WEBP", 8)) return from(() => import("./formats/webp.ts"));
  if (NETPBM.test(String.fromCharCode(...head.subarray(0, 3)))) return from(() => import("./formats/netpbm.ts"));
  return textDecoderFor(head.subarray(0, HEAD_BYTES));
}

/** What to say of the bytes after a picture's end. Some programs leave a few, which mean nothing. */
function lossAfter(bytes: Uint8Array, end: number): string[] {
  const rest = bytes.subarray(end);
  if (companionsOf(bytes) > 0) return [];
  if (startsFile(bytes) && startsFile(rest)) {
    return ['more pictures follow the first, which are not shown; "oled play" or readFrames shows them'];
  }

  const isMuch = rest.length > end || startsWith(rest, "GIF8");
  return isMuch ? [`its picture ends after ${end} of its ${bytes.length} bytes, and the rest is not shown`] : [];
}

export async function decode(bytes: Uint8Array, options: ArrayOptions = {}): Promise<Decoded> {
  const decoded = await decoderFor(bytes)(bytes, options);
  const end = startsFile(bytes) ? findEnd(bytes).length : bytes.length - (decoded.unreadBytes ?? 0);
  return { ...decoded, losses: [...decoded.losses ?? [], ...lossAfter(bytes, end ?? bytes.length)] };
}
