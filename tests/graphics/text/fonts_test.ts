import { gzipSync } from "node:zlib";
import { assertPicture } from "../../../mock/mod.ts";
import { Bitmap, chainFonts, defaultFont, FileError, loadFont, measureText } from "../../../mod.ts";
import { assertEquals, assertRejects } from "../../helpers/assert.ts";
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
    ["unknown-format", utf8("\x01fcp"), "pcf2bdf"],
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
