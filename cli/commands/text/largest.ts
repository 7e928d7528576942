/** Finds the font, size and magnification at which text fills a panel. */
import { FONT_SIZES, partsOf, traitsOf } from "../../../graphics/text/font.ts";
import { bestCovering, fitsBox } from "../../../graphics/text/layout.ts";
import { sansNames } from "../../../graphics/text/sans.ts";
import { Bitmap, chainFonts, type Font, fontNames, loadFont, measureText, type Size } from "../../../mod.ts";
import { hasOutlines, type TextSizing, withFallbacks } from "../../fonts.ts";

export interface TextBox extends Size {
  /** Whether the text may wrap, must keep each line whole, or moves and so may be of any length. */
  readonly flow: "wrap" | "lines" | "marquee";
  /** The magnification, if the user chose it. */
  readonly scale?: number;
}

/** These draw a dot as a cross, which looks wrong once it is enlarged. */
const WITH_CROSSES = ["5x8", "6x10", "6x13", "7x14"];
const LEAST_OUTLINE_SIZE = 6;
/** More characters than fill any panel, or than it takes to know a marquee's height. */
const SAMPLE = 1024;
/** More lines than fit any panel. */
const MOST_LINES = 32;

function inkOf(text: string, font: Font, width: number | undefined): { top: number; height: number } {
  const size = measureText(text, { font, width });
  const margin = font.ascent;
  const picture = new Bitmap(Math.min(size.width, 4 * SAMPLE), size.height + 2 * margin);
  picture.text(text, 0, margin, { font, width });

  const rows = Array.from({ length: picture.height }, (_, y) => {
    return picture.bytes.subarray((y >> 3) * picture.width, ((y >> 3) + 1) * picture.width)
      .some((byte) => byte >> (y & 7) & 1);
  });
  const top = rows.indexOf(true);
  return top < 0 ? { top: 0, height: size.height } : { top: top - margin, height: rows.lastIndexOf(true) + 1 - top };
}

function tryFit(text: string, font: Font, scale: number, room: TextBox): TextSizing | undefined {
  const across = Math.floor(room.width / scale);
  const down = Math.floor(room.height / scale);
  const width = room.flow === "wrap" ? across : undefined;
  // Blank rows above and below may overflow, by a line at most.
  const box = {
    width: width ?? Number.MAX_SAFE_INTEGER,
    height: down + Math.min(font.ascent + font.descent, 2 * down),
  };

  if (!fitsBox(text, font, box)) return undefined;
  if (room.flow === "lines" && measureText(text, { font }).width > across) return undefined;
  const ink = inkOf(text, font, width);
  return ink.height <= down ? { font, scale, ink } : undefined;
}

/** The fit for the highest number in a range that has one, found by halving. */
function highest(
  least: number,
  most: number,
  attempt: (value: number) => TextSizing | undefined,
): TextSizing | undefined {
  let best: TextSizing | undefined;
  while (least <= most) {
    const middle = (least + most) >> 1;
    const fit = attempt(middle);
    if (fit) least = middle + 1;
    else most = middle - 1;
    best = fit ?? best;
  }
  return best;
}

function resized(font: Font, size: number): Font {
  const [first, ...others] = partsOf(font).map((part) => traitsOf(part).outline?.resized(size) ?? part);
  return withFallbacks(chainFonts(first, ...others));
}

/** How tall its digits are. Of two nearly alike, the one that is magnified less looks better. */
function score({ font, scale }: TextSizing): number {
  return scale * inkOf("0", font, undefined).height * 0.98 ** scale;
}

/** A marquee's lines may be of any length, so their starts stand for them. */
function sampleOf(whole: string, { flow }: TextBox): string {
  if (flow !== "marquee") return whole.slice(0, SAMPLE).toWellFormed();
  return whole.split("\n", MOST_LINES).map((line) => line.slice(0, SAMPLE).toWellFormed()).join("\n");
}

/** The built-in fonts that have the most of a text's characters as their own. */
async function builtinsFor(text: string): Promise<Font[]> {
  const names = [
    ...fontNames.filter((name) => !WITH_CROSSES.includes(name)),
    ...sansNames.filter((name) => name.includes("bold")),
  ];
  const fonts = await Promise.all(names.map((name) => loadFont(name)));
  return bestCovering(fonts.map((font) => partsOf(font)[0]), text);
}

/** If nothing fits, the smallest, with no `ink`. */
export async function largestFit(whole: string, named: Font | undefined, room: TextBox): Promise<TextSizing> {
  const text = sampleOf(whole, room);
  const isHopeless = room.flow !== "marquee" && whole.length > SAMPLE;
  const attempt = (font: Font, scale: number) => isHopeless ? undefined : tryFit(text, font, scale, room);
  const { scale = 1 } = room;

  if (named && hasOutlines(named)) {
    const most = Math.min(FONT_SIZES.most, 3 * room.height);
    const fit = highest(LEAST_OUTLINE_SIZE, most, (size) => attempt(resized(named, size), scale));
    return fit ?? { font: resized(named, LEAST_OUTLINE_SIZE), scale };
  }

  const candidates = named ? [named] : await builtinsFor(text);
  const fonts = candidates.map(withFallbacks);
  const fits = fonts.flatMap((font) => highest(scale, room.scale ?? room.height, (each) => attempt(font, each)) ?? []);
  return fits.sort((a, b) => score(b) - score(a))[0] ?? { font: fonts[fonts.length - 1], scale };
}
