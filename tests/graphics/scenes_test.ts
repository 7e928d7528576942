import { createHash } from "node:crypto";
import * as graphics from "../../graphics/mod.ts";
import { assertPicture } from "../../mock/mod.ts";
import { assertEquals } from "../helpers/assert.ts";
import { pictures } from "./scenes.ts";

Deno.test("seeded scenes keep every pixel that version 0.1.0 drew for them", () => {
  const hash = createHash("sha256");
  for (const { bytes } of pictures(graphics, 400)) hash.update(bytes);
  assertEquals(hash.digest("hex"), "bd11eecf4af57e181424384d98107a30ef1249974553ff3bc4eae9adb275c361");
});

Deno.test("a font of the user's own is asked afresh for each drawing, also in a chain", () => {
  const glyph = { advance: 3, left: 0, top: 1, width: 3, height: 1, rows: Uint8Array.of(0) };
  const own = { ascent: 1, descent: 0, glyph: () => glyph };

  for (const font of [own, graphics.chainFonts(own, graphics.defaultFont)]) {
    for (const [bits, art] of [[0xa0, "#.#"], [0x40, ".#."]]) {
      const canvas = new graphics.Bitmap(8, 8);
      glyph.rows[0] = bits;
      canvas.text("a", 0, 0, { font });
      assertPicture(canvas, art);
    }
  }
});
