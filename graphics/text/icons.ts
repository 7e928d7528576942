/** Icons are private-use characters that every font can draw, so that they sit in text like letters. */
import { fromHex } from "../../support/bytes.ts";
import { nearest } from "../../support/nearest.ts";
import pictures from "../fonts/icons.ts";
import { enlarged, type Font, type Glyph } from "./font.ts";

/** The name of a built-in icon. */
export type IconName = keyof typeof pictures;

/** In the last private-use plane, which icon fonts leave alone. */
const FIRST_ICON = 0x10f000;
const SIDE = 8;
const NAMES = Object.keys(pictures) as IconName[];

/**
 * The built-in icons, each as a character to put in text. They are 8x8, and grow with a large font.
 *
 * ```ts
 * import { Bitmap, icons } from "@oledkit/oled/graphics";
 *
 * new Bitmap(128, 64).text(`${icons.wifi} home ${icons.battery} 80%`);
 * ```
 */
export const icons: Readonly<Record<IconName, string>> = Object.freeze(
  Object.fromEntries(NAMES.map((name, index) => [name, String.fromCodePoint(FIRST_ICON + index)])),
) as Record<IconName, string>;

export function iconText(name: string): string {
  if (Object.hasOwn(icons, name)) return icons[name as IconName];

  const alike = NAMES.filter((known) => known.includes(name) || String(name).includes(known)).slice(0, 4);
  const meant = alike.join(", ") || nearest(String(name), NAMES);
  const remedy = meant ? `try ${meant}` : "Object.keys(icons) lists them";
  throw new RangeError(`There is no icon named ${JSON.stringify(name)}: ${remedy}`);
}

/** An icon at the size that suits a font. It stands on the baseline, or sinks as far as it must to stay in the line. */
export function iconGlyph(codePoint: number, { ascent, descent }: Font): Glyph | undefined {
  const name = codePoint >= FIRST_ICON ? NAMES[codePoint - FIRST_ICON] : undefined;
  if (!name) return undefined;

  const scale = Math.max(1, Math.floor(ascent / SIDE));
  const side = SIDE * scale;
  const small = { advance: SIDE + 1, left: 0, top: SIDE, width: SIDE, height: SIDE, rows: fromHex(pictures[name]) };
  return { ...enlarged(small, scale), top: Math.min(side, Math.max(ascent, side - descent)) };
}
