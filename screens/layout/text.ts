/** The fonts that screens use, and the room that a line takes in them. */
import { chainFonts, type Font, loadFont, measureText } from "../../mod.ts";

/** Each list has its smallest first. */
export interface Fonts {
  /** For the title on a panel of two small lines. */
  readonly tiny: Font;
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
  return { tiny: chainFonts(await loadFont("4x6"), small), small, body, bold };
}

const chained = new WeakMap<Font, Fonts>();

/** `fallback` supplies the letters that the built-in fonts lack. */
export async function loadFonts(fallback?: Font): Promise<Fonts> {
  loading ??= load();
  const fonts = await loading;
  if (!fallback) return fonts;

  if (!chained.has(fallback)) {
    const { tiny, small, body, bold } = fonts;
    const chain = (font: Font) => chainFonts(font, fallback);
    chained.set(fallback, { tiny: chain(tiny), small: chain(small), body: body.map(chain), bold: bold.map(chain) });
  }
  return chained.get(fallback)!;
}

/** Those that would be drawn as boxes. Spaces and control codes have no picture, and an icon needs no font. */
export function missingLetters(text: string, font: Font): string[] {
  const lacks = (letter: string) => !font.glyph(letter.codePointAt(0)!);
  const letters = text.match(/[^ -~\p{Z}\p{Cc}\p{Default_Ignorable_Code_Point}\u{10f000}-\u{10ffff}]/gu) ?? [];
  return letters.filter((letter) => lacks(letter) && [...letter.normalize("NFD")].some(lacks));
}

/** The room that a text's ink takes. A font's own line is higher, and panels are low. */
interface Metrics {
  readonly width: number;
  /** Rows from the baseline. */
  readonly above: number;
  readonly below: number;
  /** How far the ink reaches beyond the text's ends, as the tail of a "j" does. The width includes it. */
  readonly left: number;
  readonly right: number;
}

function measure(text: string, font: Font): Metrics {
  let above = 0;
  let below = 0;
  for (const letter of new Set(text)) {
    // An icon has no glyph, and may take all of the line.
    const { top, height } = font.glyph(letter.codePointAt(0)!) ?? { top: font.ascent, height: font.ascent };
    above = Math.max(above, top);
    below = Math.max(below, height - top);
  }

  const first = font.glyph(text.codePointAt(0) ?? 0x20);
  const last = font.glyph(text.codePointAt(text.length - 1) ?? 0x20);
  const left = Math.max(0, -(first?.left ?? 0));
  const right = last ? Math.max(0, last.left + last.width - last.advance) : 0;
  return { width: left + measureText(text, { font }).width + right, above, below, left, right };
}

/** A layout asks about the same few texts many times, and again for every frame. */
const measured = new WeakMap<Font, Map<string, Metrics>>();
const MOST_MEASURED = 128;

export function extentOf(text: string, font: Font): Metrics {
  const known = measured.get(font) ?? new Map<string, Metrics>();
  if (!known.has(text)) {
    if (known.size === MOST_MEASURED) known.clear();
    measured.set(font, known.set(text, measure(text, font)));
  }
  return known.get(text)!;
}

export function widthOf(text: string, font: Font): number {
  return extentOf(text, font).width;
}

/** With room for digits and descenders, so that it does not follow the text. */
export function heightOf(text: string, font: Font): number {
  const { above, below } = extentOf(`0g${text}`, font);
  return above + below;
}
