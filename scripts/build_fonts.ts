/**
 * Rebuilds graphics/fonts from Debian's packages:
 *
 *     sudo apt install xfonts-base fonts-spleen pcf2bdf
 *     deno run --allow-run=pcf2bdf --allow-write scripts/build_fonts.ts && deno fmt graphics/fonts
 */
import { parseBdf } from "../graphics/text/formats/bdf.ts";
import type { Font, Glyph } from "../graphics/text/font.ts";
import { extraGlyphs } from "./extra_glyphs.ts";

const FIXED = ["4x6", "5x7", "5x8", "6x10", "6x13", "7x14", "9x18", "10x20"];
const SPLEEN = ["8x16", "12x24", "16x32"];

/** Latin, accents, Greek and Cyrillic; Vietnamese; punctuation, arrows, maths, boxes and symbols; the replacement mark. */
const RANGES = [
  [0x20, 0x7e],
  [0xa0, 0x24f],
  [0x2c6, 0x2dd],
  [0x300, 0x4ff],
  [0x1e00, 0x1eff],
  [0x2010, 0x23ff],
  [
    0x2500,
    0x27bf,
  ],
  [0x2b50, 0x2b50],
  [0xfffd, 0xfffd],
];

/** A glyph's rows, placed in the font's cell. */
function inCell(glyph: Glyph, font: Font, width: number, height: number): number[] {
  const stride = Math.ceil(width / 8);
  const rows = Array(stride * height).fill(0);

  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const column = x - glyph.left;
      const row = y - font.ascent + glyph.top;
      if (column < 0 || column >= glyph.width || row < 0 || row >= glyph.height) continue;

      if (glyph.rows[row * Math.ceil(glyph.width / 8) + (column >> 3)] & 0x80 >> column % 8) {
        rows[y * stride + (x >> 3)] |= 0x80 >> x % 8;
      }
    }
  }
  return rows;
}

for (const name of [...FIXED, ...SPLEEN]) {
  const spleen = SPLEEN.includes(name);
  const [width, height] = name.split("x").map(Number);
  const args = [`/usr/share/fonts/X11/misc/${spleen ? "spleen-" : ""}${name}.pcf.gz`];
  const { stdout } = await new Deno.Command("pcf2bdf", { args }).output();
  const font = parseBdf(new TextDecoder().decode(stdout), console.warn);
  const rowsOf = (letter: string) => inCell(font.glyph(letter.charCodeAt(0))!, font, width, height);
  const extras = name === "6x10" ? extraGlyphs(font, rowsOf) : undefined;
  const records: number[] = [];

  for (const [first, last] of RANGES) {
    for (let code = first; code <= last; code++) {
      const glyph = font.glyph(code);
      const rows = extras?.get(code) ?? (glyph ? inCell(glyph, font, width, height) : []);

      // Some fonts hold blanks for characters that they have not drawn, which would hide the fallback.
      const drawn = rows.some(Boolean) || (glyph && /\s/.test(String.fromCharCode(code)));
      if (drawn) records.push(code >> 8, code & 0xff, ...rows);
    }
  }

  const packed = { width, height, ascent: font.ascent, glyphs: Uint8Array.from(records).toBase64() };
  const origin = spleen ? "Spleen, (c) Frederic Cambus, BSD-2-Clause" : "misc-fixed, public domain";

  await Deno.writeTextFile(
    new URL(`../graphics/fonts/${name}.ts`, import.meta.url),
    `// Made by scripts/build_fonts.ts from ${origin}: see LICENSE.md.\nexport default ${JSON.stringify(packed)};\n`,
  );
}
