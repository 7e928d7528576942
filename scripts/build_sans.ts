/**
 * Rebuilds the proportional fonts in graphics/fonts from Debian's packages:
 *
 *     sudo apt install xfonts-75dpi xfonts-100dpi fonts-liberation2 libfreetype6 libharfbuzz0b
 *     deno run --allow-ffi --allow-read --allow-write scripts/build_sans.ts && deno fmt graphics/fonts
 */
import { type Font, type Glyph, loadFont } from "../graphics/mod.ts";

const X11 = "/usr/share/fonts/X11";
const LIBERATION_BOLD = "/usr/share/fonts/truetype/liberation2/LiberationSans-Bold.ttf";
const ADOBE = "X.Org's Helvetica, (c) Adobe Systems and Digital Equipment";
const LIBERATION = "Liberation Sans, (c) Google and Red Hat, OFL-1.1";

/** Helvetica's bold has no size 48, and is hardly bold at 24. Its 100 dpi file has the clearer degree sign at 10. */
const SOURCES = {
  "sans-8": `${X11}/75dpi/helvR08.pcf.gz`,
  "sans-10": `${X11}/75dpi/helvR10.pcf.gz`,
  "sans-12": `${X11}/75dpi/helvR12.pcf.gz`,
  "sans-14": `${X11}/75dpi/helvR14.pcf.gz`,
  "sans-18": `${X11}/75dpi/helvR18.pcf.gz`,
  "sans-24": `${X11}/75dpi/helvR24.pcf.gz`,
  "sans-bold-10": `${X11}/100dpi/helvB08.pcf.gz`,
  "sans-bold-12": `${X11}/75dpi/helvB12.pcf.gz`,
  "sans-bold-14": `${X11}/75dpi/helvB14.pcf.gz`,
  "sans-bold-18": `${X11}/75dpi/helvB18.pcf.gz`,
  "sans-bold-24": LIBERATION_BOLD,
  "sans-bold-34": `${X11}/100dpi/helvB24.pcf.gz`,
  "sans-bold-48": LIBERATION_BOLD,
};

/** Latin with its accents; dashes, quotes and the ellipsis; the euro; the minus sign. */
const RANGES = [[0x20, 0x7e], [0xa0, 0xac], [0xae, 0x17f], [0x218, 0x21b], [0x2010, 0x203a], [0x20ac, 0x20ac], [
  0x2212,
  0x2212,
]];

/** An accent that rises above the line is lowered onto its letter, so that it never moves the baseline. */
function withinLine(glyph: Glyph, { ascent }: Font): Glyph {
  const stride = Math.ceil(glyph.width / 8);
  const rows = Array.from({ length: glyph.height }, (_, y) => [...glyph.rows.subarray(y * stride, (y + 1) * stride)]);

  for (let top = glyph.top; top > ascent; top--) {
    const gap = rows.findIndex((row) => !row.some(Boolean));
    rows.splice(Math.max(0, gap), 1);
  }
  return { ...glyph, top: Math.min(glyph.top, ascent), height: rows.length, rows: Uint8Array.from(rows.flat()) };
}

for (const [name, path] of Object.entries(SOURCES)) {
  const font = await loadFont(path, { size: Number(name.split("-").at(-1)) });
  const records: number[] = [];

  for (const [first, last] of RANGES) {
    for (let code = first; code <= last; code++) {
      const found = font.glyph(code);
      if (!found) continue;

      const { advance, left, top, width, height, rows } = withinLine(found, font);
      records.push(code >> 8, code, Math.round(advance), left, top, width, height, ...rows);
    }
  }

  const packed = { ascent: font.ascent, descent: font.descent, glyphs: Uint8Array.from(records).toBase64() };
  const origin = path.startsWith(X11) ? ADOBE : LIBERATION;
  await Deno.writeTextFile(
    new URL(`../graphics/fonts/${name}.ts`, import.meta.url),
    `// Made by scripts/build_sans.ts from ${origin}: see LICENSE.md.\nexport default ${JSON.stringify(packed)};\n`,
  );
}
