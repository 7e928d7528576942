import { missingFrom } from "../samples.ts";
import { sansNames } from "../../../graphics/text/sans.ts";
import { Bitmap, FileError, icons, loadFont, measureText } from "../../../mod.ts";
import { assert, assertEquals, assertRejects } from "../../helpers/assert.ts";

Deno.test("every sans font has digits of one width, a solid dot, and a baseline that no letter moves", async () => {
  for (const name of sansNames) {
    const font = await loadFont(name);
    const widthOf = (text) => measureText(text, { font }).width;
    assertEquals(new Set([..."0123456789"].map(widthOf)).size, 1, name);
    assert(widthOf("i") < widthOf("m"), name);

    const dot = new Bitmap(48, 64);
    dot.text(".", 0, 0, { font });
    assertEquals(new Set(String(dot).split("\n").filter((row) => row.includes("#"))).size, 1, name);

    const text = `ÉÅŽĄğ Ωя ☀▶ ${icons.wifi}`;
    assertEquals(missingFrom(font, text), [], name);
    assert([..."ÉÅŽ"].every((letter) => font.glyph(letter.charCodeAt(0)).top <= font.ascent), name);
  }
});

Deno.test("a sans size that is not built in is refused with those that are", () =>
  assertRejects(() => loadFont("sans-11"), FileError, "sans-10, sans-12"));
