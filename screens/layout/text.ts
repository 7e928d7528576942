/** The fonts that screens use, and the room that a line takes in them. */
import { type Font, loadFont, measureText } from "../../mod.ts";

/** Each list has its smallest first. */
export interface Fonts {
  readonly small: Font;
  readonly body: readonly Font[];
  readonly bold: readonly Font[];
}

const BODY_SIZES = [10, 12, 14];
const BOLD_SIZES = [10, 12, 14, 18, 24, 34, 48];

let loading: Promise<Fonts> | undefined;

async function load(): Promise<Fonts> {
  const [small, ...body] = await Promise.all([8, ...BODY_SIZES].map((size) => loadFont(`sans-${size}`)));
  const bold = await Promise.all(BOLD_SIZES.map((size) => loadFont(`sans-bold-${size}`)));
  return { small, body, bold };
}

export function loadFonts(): Promise<Fonts> {
  loading ??= load();
  return loading;
}

/** How far a text's ink reaches beyond its ends, as the tail of a "j" does. */
export function overhangOf(text: string, font: Font): { left: number; right: number } {
  const first = font.glyph(text.codePointAt(0) ?? 0x20);
  const last = font.glyph(text.codePointAt(text.length - 1) ?? 0x20);
  return {
    left: Math.max(0, -(first?.left ?? 0)),
    right: last ? Math.max(0, last.left + last.width - last.advance) : 0,
  };
}

export function widthOf(text: string, font: Font): number {
  const { left, right } = overhangOf(text, font);
  return left + measureText(text, { font }).width + right;
}

/** The rows that a text's ink takes above and below the baseline. A font's own line is higher, and panels are low. */
export function extentOf(text: string, font: Font): { above: number; below: number } {
  let above = 0;
  let below = 0;
  for (const letter of new Set(text)) {
    // An icon has no glyph, and may take all of the line.
    const { top, height } = font.glyph(letter.codePointAt(0)!) ?? { top: font.ascent, height: font.ascent };
    above = Math.max(above, top);
    below = Math.max(below, height - top);
  }
  return { above, below };
}
