/** What the default font adds to misc-fixed 6x10. A glyph is ten rows of six, with the baseline under the eighth. */
import type { Font } from "../graphics/text/font.ts";

/** Rows from the second down. */
const SYMBOLS: Record<string, string> = {
  "▶⏵►▸": "#.... ##... ###.. ####. ###.. ##... #....",
  "◀⏴◄◂": "...#. ..##. .###. ####. .###. ..##. ...#.",
  "▲⏶▴": "..... ..#.. ..#.. .###. .###. ##### #####",
  "▼⏷▾": "..... ##### ##### .###. .###. ..#.. ..#..",
  "⏸": "..... ##.## ##.## ##.## ##.## ##.## .....",
  "⏹": "..... ##### ##### ##### ##### ##### .....",
  "⏺": "..... .###. ##### ##### ##### .###. .....",
  "⏩": "..... #.#.. ####. ##### ####. #.#.. .....",
  "⏪": "..... ..#.# .#### ##### .#### ..#.# .....",
  "⏭": "..... #...# ##..# ###.# ##..# #...# .....",
  "⏮": "..... #...# #..## #.### #..## #...# .....",
  "⏏": "..... ..#.. .###. ##### ..... ##### .....",
  "⏻": "..#.. ..#.. #.#.# #.#.# #...# #...# .###.",
  "✓": "..... ....# ....# ...#. #..#. .##.. ..#..",
  "✔✅": "..... ....# ...## #..## ####. .###. ..#..",
  "✗✕": "..... #...# .#.#. ..#.. .#.#. #...# .....",
  "✘✖❌": "..... ##.## ##### .###. ##### ##.## .....",
  "☁": "..... ..... ..##. .#### ##### ##### .....",
  "☂☔": "..#.. .###. ##### ..#.. ..#.. #.#.. .#...",
  "❄": "..#.. #.#.# .###. ..#.. .###. #.#.# ..#..",
  "☾": "..##. .##.. ##... ##... ##... .##.. ..##.",
  "⚡": "...#. ..#.. .##.. ##### ..##. ..#.. .#...",
  "⚠": "..#.. .###. .#.#. ##.## ##### ##.## #####",
  "⚙": "..... #.#.# .###. ##.## .###. #.#.# .....",
  "★⭐": "..#.. ..#.. ##### .###. .###. ##.## #...#",
  "☆": "..#.. .#.#. ##.## #...# .#.#. #.#.# ##.##",
  "❤": "..... ##.## ##### ##### .###. ..#.. .....",
  "⌚": ".###. #.#.# #.#.# #.### #...# #...# .###.",
  "⌛": "##### #...# .#.#. ..#.. .###. ##### #####",
  "₫": "...#. ..### .###. #..#. .###. ..... ####.",
};

/** Capitals as short as small letters, to leave room for two marks. */
const CAPITALS: Record<string, string> = {
  A: ".###. #...# ##### #...# #...#",
  E: "##### #.... ####. #.... #####",
  I: ".###. ..#.. ..#.. ..#.. .###.",
  O: "##### #...# #...# #...# #####",
  U: "#...# #...# #...# #...# #####",
  Y: "#...# .#.#. ..#.. ..#.. ..#..",
};

/** The top three rows, for each mark or pair of marks that Vietnamese puts over a vowel. */
const ABOVE: Record<string, string> = {
  "\u0300": ".#... ..#.. .....",
  "\u0301": "...#. ..#.. .....",
  "\u0303": ".##.# #..#. .....",
  "\u0309": ".##.. ...#. ..#..",
  "\u0302": "..#.. .#.#. .....",
  "\u0306": "#...# .###. .....",
  "\u0302\u0300": "...#. .#..# #.#..",
  "\u0302\u0301": "....# .#.#. #.#..",
  "\u0302\u0303": "##.## ..#.. .#.#.",
  "\u0302\u0309": "...## .#..# #.##.",
  "\u0306\u0300": ".#... #.#.# .###.",
  "\u0306\u0301": "...#. #.#.# .###.",
  "\u0306\u0303": "##.## #...# .###.",
  "\u0306\u0309": "..##. #.#.# .###.",
};

const HEIGHT = 10;
const DOT = "\u0323";
const HORN = "\u031b";

function drawn(art: string, top: number): number[] {
  const rows = art.split(" ").map((row) => parseInt(row.replaceAll("#", "1").replaceAll(".", "0"), 2) << 3);
  return Array.from({ length: HEIGHT }, (_, y) => rows[y - top] ?? 0);
}

function vietnamese(letter: string, rowsOf: (letter: string) => number[]): number[] {
  const [base, ...marks] = letter.normalize("NFD");
  const above = marks.filter((mark) => mark !== DOT && mark !== HORN).join("");
  const body = above && CAPITALS[base] ? drawn(CAPITALS[base], 3) : rowsOf(base);
  // An "i" gives up its dot to a mark.
  const rows = body.map((row, y) => above && y < 3 ? drawn(ABOVE[above], 0)[y] : row);

  if (marks.includes(DOT)) rows[HEIGHT - 1] = base === "y" ? rows[HEIGHT - 1] & 0xe0 | 0x08 : 0x20;
  if (marks.includes(HORN)) {
    const top = body.findIndex(Boolean);
    rows[top - 1] |= 0x04;
    rows[top] |= 0x0c;
  }
  return rows;
}

/** The rows of each character that the font lacks. */
export function extraGlyphs(font: Font, rowsOf: (letter: string) => number[]): Map<number, number[]> {
  const extras = new Map<number, number[]>();
  for (const [letters, art] of Object.entries(SYMBOLS)) {
    for (const letter of letters) extras.set(letter.charCodeAt(0), drawn(art, 1));
  }

  for (let code = 0x1ea0; code <= 0x1ef9; code++) extras.set(code, vietnamese(String.fromCharCode(code), rowsOf));
  return new Map([...extras].filter(([code]) => !font.glyph(code)?.rows.some(Boolean)));
}
