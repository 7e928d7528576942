/** A figure that is as large as its room allows. */
import type { Box, Font, IconName } from "../../../mod.ts";
import type { Part } from "../parts.ts";
import { isLow, isTall } from "../room.ts";
import { extentOf, widthOf } from "../text.ts";
import type { Block } from "./column.ts";
import { type Figure, ICON, iconPart, SPACE, type Style } from "./line.ts";

/** A figure gets at least this height, if it can use it, even if that sends the next row to another screen. */
const LEAST_HEIGHT = { alone: 18, tight: 13 };
/** On a low panel, rows lie closer, so a figure keeps this much more between itself and them. */
const PADDING = 1;
/** How many sizes smaller than its number a unit is. */
const UNIT_STEPS = 2;
const ICON_SCALE_FROM = 16;

/** "21.5 °C" is a number and its unit, and "Open" is all one. */
function split(text: string): [main: string, unit: string] {
  const [, number, unit] = /^([-+−]?\d[\d.,:]*) ?([^\d\s.,:][^\d]{0,5})$/.exec(text) ?? [];
  return number ? [number, unit] : [text, ""];
}

interface BigOptions {
  readonly icon?: IconName;
  /** Whether it stands at the left of something else, and not in the middle. */
  readonly isBeside?: boolean;
}

interface Size {
  readonly font: Font;
  readonly unitFont: Font;
  readonly above: number;
  readonly height: number;
  /** The icon's, or 0 without one. */
  readonly scale: number;
  /** Of a second line for the icon and the unit, or 0 if they stand beside the number. */
  readonly footHeight: number;
}

type BigStyle = Style & { readonly glass: Box };

function widthsAt({ font, unitFont, scale, footHeight }: Size, text: string) {
  const [main, unit] = split(text);
  const icon = scale && scale * (ICON + SPACE - 1);
  const figure = widthOf(main, font);
  const rest = unit ? widthOf(unit, unitFont) + 2 : 0;
  return { icon, figure, rest, all: footHeight > 0 ? Math.max(figure, icon + rest) : icon + figure + rest };
}

function roomAt(size: Size, { text, room }: Figure): number {
  return Math.max(...[text, ...room].map((each) => widthsAt(size, each).all));
}

/** The sizes at which it fits, smallest first. Beside something else, its icon stays small. */
function sizesOf(figure: Figure, { icon, isBeside }: BigOptions, { fonts, width, height, glass }: BigStyle): Size[] {
  const texts = [figure.text, ...figure.room].map(split);
  const main = `0${texts.map(([each]) => each).join("")}`;
  const unit = texts.map(([, each]) => each).join("");
  const sizes: Size[] = [];

  for (const [index, font] of fonts.bold.entries()) {
    const unitFont = fonts.bold[Math.max(0, index - UNIT_STEPS)];
    const extents = [extentOf(main, font), extentOf(unit, unitFont)];
    const above = Math.max(...extents.map((extent) => extent.above));
    const below = Math.max(...extents.map((extent) => extent.below));
    const scale = above >= ICON_SCALE_FROM && !isBeside ? 2 : 1;

    const inLine = { font, unitFont, above, height: above + below, scale: icon ? scale : 0, footHeight: 0 };
    const footHeight = Math.max(ICON * inLine.scale, extents[1].above + extents[1].below);
    const stacked = { ...inLine, height: inLine.height + SPACE + footHeight, footHeight };

    const forms = isTall(glass) && footHeight > 0 ? [inLine, stacked] : [inLine];
    const size = forms.find((form) => form.height <= height && roomAt(form, figure) <= width);
    if (!size) break;
    // A second line is worth its height only for a number that is large.
    if (size === inLine || above >= ICON_SCALE_FROM) sizes.push(size);
  }
  return sizes;
}

/** There is none if even the smallest size does not fit. */
export function bigBlock(figure: Figure, options: BigOptions, style: BigStyle): Block | undefined {
  const { icon, isBeside } = options;
  const sizes = sizesOf(figure, options, style);
  if (sizes.length === 0) return undefined;

  const within = (height: number) => sizes.findLast((size) => size.height <= height) ?? sizes[0];
  const least = within(isBeside || isLow(style.glass) ? LEAST_HEIGHT.tight : LEAST_HEIGHT.alone).height;
  const padding = isLow(style.glass) ? 2 * PADDING : 0;
  const padded = (height: number) => Math.min(height + padding, style.height);

  function place(box: Box): Part[] {
    const size = within(box.height < style.height ? box.height - padding : box.height);
    const { font, unitFont, above, scale, footHeight } = size;
    const [main, unit] = split(figure.text);
    const widths = widthsAt(size, figure.text);
    const y = box.y + (box.height - size.height >> 1);
    const centred = (width: number) => box.x + (box.width - width >> 1);
    const unitPart = (x: number, top: number, height: number, baseline: number): Part[] =>
      unit ? [{ box: { x, y: top, width: widths.rest - 2, height }, text: unit, font: unitFont, baseline }] : [];

    const height = size.height - (footHeight && SPACE + footHeight);
    const x = footHeight ? centred(widths.figure) : centred(widths.all) + widths.icon;
    const number = { box: { x, y, width: widths.figure, height }, text: main, font, baseline: y + above };
    if (footHeight) {
      const left = centred(widths.icon + widths.rest - 2);
      const top = y + height + SPACE;
      const baseline = top + footHeight - extentOf(unit, unitFont).below;
      const icons = icon ? [iconPart(icon, Math.max(box.x, left), top + footHeight - ICON * scale, scale)] : [];
      return [number, ...icons, ...unitPart(left + widths.icon, top, footHeight, baseline)];
    }

    // The icon stays where the widest figure puts it.
    const left = isBeside ? box.x : centred(roomAt(size, figure));
    const icons = icon ? [iconPart(icon, left, y + (above - ICON * scale >> 1), scale)] : [];
    return [number, ...icons, ...unitPart(x + widths.figure + 2, y, height, y + above)];
  }

  const most = sizes.at(-1)!.height;
  return {
    least: padded(least),
    most: padded(most),
    isCramped: isLow(style.glass) && most < LEAST_HEIGHT.tight,
    place,
  };
}
