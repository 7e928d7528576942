/** Small font and image files, made here. */
import jpeg from "jpeg-js";
import { concat } from "../../support/bytes.ts";
import * as encoders from "../../preview/encoders.ts";

export const utf8 = (text) => new TextEncoder().encode(text);
const words = (...values) => new Uint8Array(Uint32Array.from(values).buffer);

/** A text file in the forms that editors save. */
export function asSaved(text) {
  const crlf = text.replaceAll("\n", "\r\n");
  const utf16 = (each) => new Uint8Array(Uint16Array.from(each, (letter) => letter.charCodeAt(0)).buffer);
  const bigEndian = (bytes) => bytes.map((_, at) => bytes[at ^ 1]);

  return [
    utf8(text),
    utf8(`\ufeff${crlf}`),
    utf16(`\ufeff${crlf}`),
    bigEndian(utf16(`\ufeff${text}`)),
    utf16(text),
    utf8(text.trimEnd()),
  ];
}

/** Each of these fonts draws "я" as the same hook. */
export const HOOK = "##\n#.";
export const BDF = `STARTFONT 2.1
COMMENT for the tests
FONTBOUNDINGBOX 3 3 0 -1
STARTPROPERTIES 2
CHARSET_REGISTRY "KOI8"
CHARSET_ENCODING "R"
ENDPROPERTIES
CHARS 1
STARTCHAR ya
ENCODING 209
DWIDTH 3 0
BBX 2 2 0 0
BITMAP
C0
80
ENDCHAR
ENDFONT
`;
export const HEX = `044F:C080${"00".repeat(14)}\n65E5:${"FFFF".repeat(16)}\n`;
export const PSF1 = concat([[0x36, 4, 2, 2, 0xc0, 0x80], Array(510).fill(0), [0x4f, 0x04], Array(512).fill(0xff)]);
export const PSF2 = concat([words(0x864ab572, 0, 32, 1, 1, 2, 2, 3), [0xc0, 0x80], utf8("яR"), [0xfe], utf8("xy"), [
  0xff,
]]);

const levels = (picture) => [...String(picture).replaceAll("\n", "")].map((mark) => mark === "#" ? 255 : 0);

export function pgm(width, height, values) {
  return concat([utf8(`P5\n${width} ${height}\n255\n`), values]);
}

export function jpegOf(picture, quality = 80) {
  const data = Uint8Array.from(levels(picture).flatMap((level) => [level, level, level, 255]));
  return new Uint8Array(jpeg.encode({ width: picture.width, height: picture.height, data }, quality).data);
}

/** For a width that is a multiple of 8. */
export function textFormats(picture) {
  const { width, height } = picture;
  const all = levels(picture);
  const xbm = Array.from(
    { length: all.length / 8 },
    (_, at) => all.slice(8 * at, 8 * at + 8).reduce((byte, level, bit) => byte | level & 1 << bit, 0),
  );

  return {
    "plain PBM": `P1\n# a comment\n${width} ${height}\n${all.map((level) => level ? 0 : 1).join("")}\n`,
    "plain PGM": `P2 ${width} ${height} 15\n${all.map((level) => level / 17).join(" ")}\n`,
    "XBM": `/* a {comment} */\n#define a_width ${width}\n#define a_height ${height}\nstatic char a_bits[] = {\n${
      xbm.map((byte) => `0x${byte.toString(16)},`).join(" ")
    } };\n`,
  };
}

export async function everyFormat(picture) {
  const { width, height } = picture;
  const all = levels(picture);
  const size = 4 * all.length;
  const bottomUp = all.map((_, at) => all[(height - 1 - Math.floor(at / width)) * width + at % width]);

  return {
    "PNG": await encoders.png(picture, 1),
    "GIF": await encoders.gif([{ bitmap: picture, ms: 0 }], 1),
    "JPEG": jpegOf(picture),
    "BMP": concat([
      utf8("BM"),
      words(54 + size, 0, 54, 40, width, -height, 32 << 16 | 1, 0, size, 0, 0, 0, 0),
      all.flatMap((level) => [level, level, level, 0]),
    ]),
    "16-bit BMP": concat([
      utf8("BM"),
      words(0, 0, 54, 40, width, -height, 16 << 16 | 1, 0, 0, 0, 0, 0, 0),
      all.flatMap((level) => [level, level >> 1]),
    ]),
    "OS/2 BMP": concat([
      utf8("BM"),
      words(0, 0, 26, 12, height << 16 | width, 24 << 16 | 1),
      bottomUp.flatMap((level) => [level, level, level]),
    ]),
    "PBM": encoders.pbm(picture, 1),
    "PGM": pgm(width, height, all),
    "16-bit PPM": concat([utf8(`P6 ${width} ${height} 65535\n`), all.flatMap((level) => Array(6).fill(level))]),
    ...Object.fromEntries(Object.entries(textFormats(picture)).map(([name, text]) => [name, utf8(text)])),
  };
}

/** A picture's bytes in one of the orders of an array. */
export function packed(picture, order) {
  const byte = (isLit) => [0, 1, 2, 3, 4, 5, 6, 7].reduce((sum, bit) => sum | Number(isLit(bit)) << bit, 0);
  const across = order === "pages" ? picture.width : Math.ceil(picture.width / 8);
  const down = order === "pages" ? Math.ceil(picture.height / 8) : picture.height;

  return Array.from({ length: across * down }, (_, at) => {
    const x = at % across;
    const y = Math.floor(at / across);
    if (order === "pages") return byte((bit) => picture.getPixel(x, 8 * y + bit));
    return byte((bit) => picture.getPixel(8 * x + (order === "xbm" ? bit : 7 - bit), y));
  });
}

/** The visible characters of a text that a font has no glyph for. Icons need none. */
export function missingFrom(font, text) {
  return [...text].filter((letter) => !/[\s\p{Cc}\p{Co}]/u.test(letter) && !font.glyph(letter.codePointAt(0)));
}
