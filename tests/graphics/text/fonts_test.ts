import { gzipSync } from "node:zlib";
import { assertPicture } from "../../../mock/mod.ts";
import { Bitmap, chainFonts, defaultFont, FileError, loadFont, measureText, TextConsole } from "../../../mod.ts";
import { assertEquals, assertMatch, assertRejects, assertThrows } from "../../helpers/assert.ts";
import { asSaved, BDF, HEX, HOOK, PSF1, PSF2, utf8 } from "../samples.ts";

Deno.test("BDF, PSF and .hex fonts draw the same however they were saved, gzipped or not", async () => {
  for (const file of [...asSaved(BDF), ...asSaved(HEX), PSF1, PSF2]) {
    for (const bytes of [file, gzipSync(file)]) {
      const bitmap = new Bitmap(16, 16);
      bitmap.text("я", 0, 0, { font: await loadFont(bytes) });
      assertPicture(bitmap, HOOK);
    }
  }
});

Deno.test("a fallback supplies what a font lacks, and only its lines grow", async () => {
  const font = chainFonts(defaultFont, await loadFont(utf8(HEX)));
  assertEquals([measureText("я", { font }), measureText("a日\nb", { font })], [{ width: 6, height: 10 }, {
    width: 22,
    height: 26,
  }]);
});

Deno.test("a font that cannot be used says why", async () => {
  const cases = [
    ["unreadable", "7x7", "choose from 4x6"],
    ["unreadable", "/nowhere/font.bdf", "/nowhere/font.bdf: there is no such file"],
    ["empty", new Uint8Array(0), "empty"],
    ["unknown-format", utf8("const uint8_t Bitmaps[] = { 0xff };"), "C source"],
    ["unknown-format", utf8(BDF.replace("KOI8", "JISX0208.1983")), "ISO10646-1"],
    ["truncated", utf8(BDF.slice(0, -20)), "BDF"],
    ["truncated", utf8(HEX.slice(0, -9)), ".hex"],
    ["truncated", PSF1.subarray(0, 600), "PSF"],
    ["damaged", gzipSync(PSF1).subarray(0, 20), "gzip"],
    ["too-large", utf8(BDF.replace("BBX 2 2", "BBX 99999 99999")), "1024 pixels"],
  ];
  for (const [kind, source, message] of cases) {
    assertEquals((await assertRejects(() => loadFont(source), FileError, message)).kind, kind);
  }
});

function drawn(text, font) {
  const bitmap = new Bitmap(16, 16);
  bitmap.text(text, 0, 0, { font });
  return bitmap;
}

/** The sample's one glyph, under another charset and code. */
const renumbered = (registry, encoding, code) =>
  utf8(BDF.replace('"KOI8"', `"${registry}"`).replace('"R"', `"${encoding}"`).replace("209", code));

Deno.test("a BDF needs no ENDFONT, but one that lacks glyphs as well is remarked on", async () => {
  for (const [count, expected] of [[1, 0], [2, 1]]) {
    const warnings = [];
    const file = BDF.replace("ENDFONT", "").replace("CHARS 1", `CHARS ${count}`);
    assertPicture(drawn("я", await loadFont(utf8(file), { warn: (message) => warnings.push(message) })), HOOK);
    assertEquals(warnings.length, expected);
  }
});

Deno.test("a code that a font has is drawn, even one that Unicode does not print", async () => {
  for (const code of [0x01, 0x81, 0xad]) {
    assertPicture(drawn(String.fromCharCode(code), await loadFont(renumbered("ISO10646", 1, code))), HOOK);
  }
});

Deno.test("a font's own numbering is translated, and an unknown one is named", async () => {
  for (
    const [registry, encoding, letter] of [["IBM", "CP437", "Θ"], ["IBM", "CP866", "щ"], ["microsoft", "cp1251", "й"], [
      "ISO8859",
      7,
      "ι",
    ]]
  ) {
    assertPicture(drawn(letter, await loadFont(renumbered(registry, encoding, 233))), HOOK);
  }

  const warnings = [];
  await loadFont(renumbered("DEC", "DECtech", 233), { warn: (message) => warnings.push(message) });
  assertMatch(warnings.join(), /DEC-DECtech, is unknown/);
});

Deno.test("a font's name, a promise of one and a wild size are each refused with the remedy", async () => {
  const bitmap = new Bitmap(8, 8);
  const uses = [
    (font) => bitmap.text("a", 0, 0, { font }),
    (font) => bitmap.marquee("a", 0, 0, { font, offset: 0 }),
    (font) => measureText("a", { font }),
    (font) => chainFonts(defaultFont, font),
    (font) => new TextConsole(bitmap, { font }),
  ];
  for (const use of uses) {
    assertThrows(() => use("8x16"), TypeError, 'await loadFont("8x16")');
    assertThrows(() => use(Promise.resolve(defaultFont)), TypeError, "promise");
  }
  for (const size of [0, 513, 1.5, NaN]) await assertRejects(() => loadFont("a.ttf", { size }), RangeError, "1 to 512");
});
