import { assertPicture } from "../../../mock/mod.ts";
import { Bitmap, chainFonts, defaultFont, loadFont, measureText, TextConsole } from "../../../mod.ts";
import { assertEquals, assertMatch } from "../../helpers/assert.ts";
import { utf8 } from "../samples.ts";

/** A font in which each glyph's first two rows spell its code point, so that a picture can be read back. */
async function spellingFont(...ranges) {
  const warnings = [];
  const codes = ranges.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at) => first + at));
  const lines = codes.map((code) => code.toString(16).padStart(4, "0")).map((hex) => `${hex}:${hex}${"00".repeat(14)}`);
  const font = await loadFont(utf8(lines.join("\n")), { warn: (message) => warnings.push(message) });
  return { font, warnings };
}

/** The characters of each line, from left to right. */
function readBack(bitmap) {
  const codeAt = (x, y) =>
    [...Array(16).keys()].reduce((sum, bit) => 2 * sum + bitmap.getPixel(x + bit % 8, y + (bit >> 3)), 0);
  const lineAt = (y) => String.fromCharCode(...Array.from({ length: bitmap.width / 8 }, (_, at) => codeAt(8 * at, y)));
  return [0, 16].map((y) => lineAt(y).replaceAll("\0", "")).join("\n").trimEnd();
}

const LETTERS = [[0x20, 0x7e], [0x5d0, 0x5ea], [0x621, 0x64a], [0x900, 0x97f], [0x2026, 0x2026]];
const { font } = await spellingFont(...LETTERS, [0xfe80, 0xfefc]);

function drawn(text, options = {}) {
  const bitmap = new Bitmap(160, 32);
  bitmap.text(text, 0, 0, { font, ...options });
  return readBack(bitmap);
}

const [ALEF, BET, GIMEL] = "\u05d0\u05d1\u05d2";

Deno.test("right-to-left text is reordered, with its digits and brackets the right way round", () => {
  assertEquals(drawn(`${ALEF}${BET}${GIMEL} 12`), `12 ${GIMEL}${BET}${ALEF}`);
  assertEquals(drawn(`a ${ALEF}${BET} b`), `a ${BET}${ALEF} b`);
  assertEquals(drawn(`${ALEF} (${BET}) ok`), `ok (${BET}) ${ALEF}`);
});

Deno.test("it wraps, is cut and scrolls from its own start", () => {
  const text = `${ALEF}${BET} ${GIMEL}${ALEF}`;
  assertEquals(drawn(text, { width: 24 }), `${BET}${ALEF}\n${ALEF}${GIMEL}`);
  assertEquals(drawn(text, { width: 24, wrap: false, ellipsis: true }), `…${BET}${ALEF}`);

  for (const [offset, shown] of [[0, `${BET}${ALEF}`], [24, `${ALEF}${GIMEL}`]]) {
    const bitmap = new Bitmap(16, 32);
    bitmap.marquee(text, 0, 0, { font, offset });
    assertEquals(readBack(bitmap), shown);
  }
});

Deno.test("Arabic takes its joined forms, in a console too, and is measured as it is drawn", () => {
  assertEquals(drawn("\u0628\u0627\u0628"), "\u0628\ufe8e\ufe91");
  assertEquals(drawn("\u0633\u0644\u0627\u0645"), "\u0645\ufefc\ufeb3");
  assertEquals(drawn("\u0628\u0628\u0628\u200c\u0628"), "\u0628\ufe90\ufe92\ufe91");
  assertEquals(measureText("\u0633\u0644\u0627\u0645", { font }).width, 24);

  const bitmap = new Bitmap(160, 32);
  new TextConsole(bitmap, { font }).write("> \u0628\u0627\u0628");
  assertEquals(readBack(bitmap), "\u0628\ufe8e\ufe91 <");
});

Deno.test("what a bitmap font cannot do is said once", async () => {
  const { font, warnings } = await spellingFont(...LETTERS);
  for (const text of ["किला", "किला!", "\u0628\u0628", "plain"]) {
    measureText(text, { font: chainFonts(defaultFont, font) });
  }

  assertEquals(warnings.length, 2);
  assertMatch(warnings[0], /Devanagari .* outline font/);
  assertMatch(warnings[1], /Arabic's joined forms/);
});

Deno.test("Vietnamese is one size in the default font, and each letter has a picture of its own", () => {
  const letters = [..."aăâeêioôơuưyAĂÂEÊIOÔƠUƯY"]
    .flatMap((vowel) => ["", ..."\u0300\u0301\u0303\u0309\u0323"].map((tone) => (vowel + tone).normalize("NFC")));
  const pictures = new Set(letters.map((letter) => defaultFont.glyph(letter.codePointAt(0)).rows.toHex()));
  assertEquals(pictures.size, letters.length);
  assertEquals(measureText(letters.join("")), { width: 6 * letters.length, height: 10 });
});

Deno.test("text that is taken in pieces draws as if it were whole", () => {
  const pictures = [0, 3000].map((padding) => {
    const bitmap = new Bitmap(60, 40);
    bitmap.text(`one${" ".repeat(padding + 20)}two three`, 0, 0, { width: 60 });
    bitmap.text(`${"x".repeat(padding + 1020)}abcdefgh`, -6 * (padding + 1020), 20);
    bitmap.marquee(`${"y".repeat(padding + 1020)}abcdefgh`, 0, 30, { offset: 6 * (padding + 1020) });
    return bitmap;
  });
  const expected = new Bitmap(60, 40);
  expected.text("one\ntwo three\nabcdefgh\nabcdefgh");
  for (const picture of pictures) assertPicture(picture, expected);
});
