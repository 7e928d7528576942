/** A figure that is as large as its room allows. */
import type { Box, Font, IconName } from "../../mod.ts";
import type { Block } from "./column.ts";
import { type Figure, ICON, iconPart, SPACE, type Style } from "./line.ts";
import type { Part } from "./parts.ts";
import { extentOf, widthOf } from "./text.ts";

/** A figure gets at least this height, if it can use it, even if that sends the next row to another screen. */
const LEAST_HEIGHT = { alone: 18, beside: 13 };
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
}

function widthsAt({ font, unitFont, scale }: Size, text: string) {
  const [main, unit] = split(text);
  const icon = scale && scale * (ICON + SPACE - 1);
  const figure = widthOf(main, font);
  const rest = unit ? widthOf(unit, unitFont) + 2 : 0;
  return { icon, figure, rest, all: icon + figure + rest };
}

function roomAt(size: Size, { text, room }: Figure): number {
  return Math.max(...[text, ...room].map((each) => widthsAt(size, each).all));
}

/** The sizes at which it fits, smallest first. Beside something else, its icon stays small. */
function sizesOf(figure: Figure, { icon, isBeside }: BigOptions, { fonts, width, height }: Style): Size[] {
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

    const size = { font, unitFont, above, height: above + below, scale: icon ? scale : 0 };
    if (size.height > height || roomAt(size, figure) > width) break;
    sizes.push(size);
  }
  return sizes;
}

/** There is none if even the smallest size does not fit. */
export function bigBlock(figure: Figure, options: BigOptions, style: Style): Block | undefined {
  const { icon, isBeside } = options;
  const sizes = sizesOf(figure, options, style);
  if (sizes.length === 0) return undefined;

  const within = (height: number) => sizes.findLast((size) => size.height <= height) ?? sizes[0];

  function place(box: Box): Part[] {
    const size = within(box.height);
    const { font, unitFont, above, height, scale } = size;
    const [main, unit] = split(figure.text);
    const widths = widthsAt(size, figure.text);
    const y = box.y + (box.height - height >> 1);
    const baseline = y + above;

    // The icon stays where the widest figure puts it.
    const left = isBeside ? box.x : box.x + (box.width - roomAt(size, figure) >> 1);
    const x = box.x + (box.width - widths.all >> 1) + widths.icon;
    const parts: Part[] = [{ box: { x, y, width: widths.figure, height }, text: main, font, baseline }];
    if (icon) parts.push(iconPart(icon, left, y + (above - ICON * scale >> 1), scale));
    if (!unit) return parts;

    const unitBox = { x: x + widths.figure + 2, y, width: widths.rest - 2, height };
    return [...parts, { box: unitBox, text: unit, font: unitFont, baseline }];
  }

  return {
    least: within(isBeside ? LEAST_HEIGHT.beside : LEAST_HEIGHT.alone).height,
    most: sizes.at(-1)!.height,
    place,
  };
}
