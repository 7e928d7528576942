/** Splits text into runs of one direction, script and font, which can each be shaped alone. */
import type { Raster } from "../../brush.ts";
import { type Cell, CLUSTER, type Stamp } from "../cells.ts";
import { type Font, partsOf, type ShapedGlyph, traitsOf } from "../font.ts";
import { RIGHT_TO_LEFT } from "./bidi.ts";

export interface Run {
  text: string;
  readonly level: number;
  /** The outline font that draws it, if one does. */
  readonly font?: Font;
}

/** Scripts that cannot be read when drawn a character at a time. */
const NEED_SHAPING =
  "Devanagari Bengali Gurmukhi Gujarati Oriya Tamil Telugu Kannada Malayalam Sinhala Tibetan Myanmar Khmer Syriac Mongolian";
const OTHERS = "Latin Greek Cyrillic Arabic Hebrew Thai Lao Hangul";
const INDIC_BLOCKS = /[\u0900-\u109f\u1780-\u18af]/;
const JOINS_ITS_RUN = /^(?!\xad)\p{Default_Ignorable_Code_Point}/u;

/** Whether text looks different as a whole than a character at a time. */
export function isComplex(text: string): boolean {
  return RIGHT_TO_LEFT.test(text) || INDIC_BLOCKS.test(text);
}

let scripts: { name: string; letters: RegExp }[] | undefined;

/** The patterns are made on first use, since they cost every program memory and start-up time. */
function findScript(letter: string): string | undefined {
  scripts ??= `${OTHERS} ${NEED_SHAPING}`.split(" ").map((name) => ({
    name,
    letters: new RegExp(`\\p{sc=${name}}`, "u"),
  }));
  return scripts.find(({ letters }) => letters.test(letter))?.name;
}

/** The first letter of a text that only a shaper can draw, with the name of its script. */
export function needingShaper(text: string): { code: number; script: string } | undefined {
  for (const letter of text) {
    const script = isComplex(letter) ? findScript(letter) : undefined;
    if (script && NEED_SHAPING.includes(script)) return { code: letter.codePointAt(0)!, script };
  }
  return undefined;
}

/** Digits, spaces and punctuation have none, and go with their neighbours. */
function scriptOf(letter: string): string | undefined {
  if (letter < "\x80") return /^[a-z]/i.test(letter) ? "Latin" : undefined;
  if (!/^[\p{L}\p{Mc}]/u.test(letter)) return undefined;
  return findScript(letter) ?? "other";
}

function outlineFor(cluster: string, font: Font): Font | undefined {
  const code = cluster.codePointAt(0)!;
  // Tabs are laid out here, and a shaper would hide a soft hyphen that the font has a picture for.
  if (code === 0x09 || code === 0xad) return undefined;

  const part = partsOf(font).find((each) => each.glyph(code));
  return part && traitsOf(part).outline ? part : undefined;
}

export function runsOf(text: string, font: Font, levels?: Uint8Array): Run[] {
  const runs: Run[] = [];
  let script: string | undefined;
  let at = 0;

  for (const cluster of text.match(CLUSTER) ?? []) {
    const last = runs.at(-1);
    const level = levels?.[at] ?? 0;
    const outline = outlineFor(cluster, font);
    const own = scriptOf(cluster);
    const continues = last?.level === level && last.font === outline && (!own || !script || own === script);

    if (last && (continues || JOINS_ITS_RUN.test(cluster))) {
      last.text += cluster;
      script ??= own;
    } else {
      runs.push({ text: cluster, level, font: outline });
      script = own;
    }
    at += cluster.length;
  }
  return runs;
}

function cellOf(text: string, glyphs: readonly ShapedGlyph[], { ascent, descent }: Font): Cell {
  let advance = 0;
  const stamps = glyphs.map((glyph): Stamp => {
    const dx = advance + glyph.dx;
    advance += glyph.advance;
    return { raster: glyph.raster, dx, dy: glyph.dy };
  });
  return { text, advance, ascent, descent, stamps };
}

/** A glyph has a few spacings, by its neighbours. */
const MAX_SPACINGS = 16;
const sharedCells = new WeakMap<Raster, Cell[]>();

/** Text that changes with each frame would otherwise fill the heap with cells that are all alike. */
function sharedCell(text: string, glyph: ShapedGlyph, font: Font): Cell {
  const known = sharedCells.get(glyph.raster) ?? [];
  for (const cell of known) {
    const [{ dx, dy }] = cell.stamps;
    if (cell.advance === glyph.advance && dx === glyph.dx && dy === glyph.dy && cell.text === text) return cell;
  }

  const cell = cellOf(text, [glyph], font);
  sharedCells.set(glyph.raster, [cell, ...known].slice(0, MAX_SPACINGS));
  return cell;
}

/** A cell for each cluster of glyphs that may not be parted, in the order of reading. */
export function shapedCells(text: string, rightToLeft: boolean, font: Font): Cell[] {
  const glyphs = traitsOf(font).outline!.shape(text, rightToLeft);
  const cells: Cell[] = [];

  for (let first = 0; first < glyphs.length;) {
    const { cluster } = glyphs[first];
    let next = first + 1;
    while (glyphs[next]?.cluster === cluster) next++;

    const part = text.slice(cluster, glyphs[rightToLeft ? first - 1 : next]?.cluster);
    cells.push(
      next === first + 1 ? sharedCell(part, glyphs[first], font) : cellOf(part, glyphs.slice(first, next), font),
    );
    first = next;
  }
  return rightToLeft ? cells.reverse() : cells;
}
