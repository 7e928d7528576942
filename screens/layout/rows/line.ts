/** One line with an icon and a label at its left, and a value at its right. */
import type { Box, Font, IconName } from "../../../mod.ts";
import type { Part } from "../parts.ts";
import { extentOf, type Fonts, widthOf } from "../text.ts";
import type { Block } from "./column.ts";

/** A text that may change. */
export interface Figure {
  readonly text: string;
  /** The texts to keep room for, so that the layout stays as it changes. */
  readonly room: readonly string[];
}

function roomFor({ text, room }: Figure, font: Font): number {
  return Math.max(widthOf(text, font), ...room.map((each) => widthOf(each, font)));
}

export interface Line {
  readonly icon?: IconName;
  readonly label?: string;
  readonly value?: Figure;
  /** Whether it only keeps the icon's room, as the later lines of a wrapped text do. */
  readonly hidesIcon?: boolean;
}

/** The font to use, and the most room that a block can get. */
export interface Style {
  readonly fonts: Fonts;
  readonly font: Font;
  readonly width: number;
  readonly height: number;
  /** Whether long text takes several lines. Otherwise it moves. */
  readonly wraps?: boolean;
}

export const ICON = 8;
/** Between things that stand side by side. */
export const SPACE = 4;
/** Less of a label than this says nothing. */
const LEAST_LABEL = 20;
const LEAST_BESIDE_ICON = 24;

export function iconPart(icon: IconName, x: number, y: number, scale = 1): Part {
  const box = { x, y, width: ICON * scale, height: ICON * scale };
  return { box, draw: (canvas) => canvas.icon(icon, x, y, { scale }) };
}

/** How the width is shared. The label is cut before the value is, and a value that is too wide even alone moves. */
export function widthsOf({ icon, label = "", value }: Line, { fonts, font, width }: Style) {
  const indent = icon && width - ICON - SPACE >= LEAST_BESIDE_ICON ? ICON + SPACE : 0;
  const room = width - indent;
  const valueFont = value && [font, fonts.small].find((each) => roomFor(value, each) <= room) || font;
  const valueWidth = value ? Math.min(room, roomFor(value, valueFont)) : 0;
  const labelRoom = value ? room - valueWidth - SPACE : room;
  const labelWidth = widthOf(label, font);
  const showsLabel = !value || labelRoom >= Math.min(labelWidth, LEAST_LABEL);
  return { indent, valueFont, valueWidth, labelRoom, labelWidth, showsLabel };
}

export function lineBlock(line: Line, style: Style): Block {
  const { icon, label, value } = line;
  const { font, width } = style;
  const { indent, valueFont, valueWidth, labelRoom, labelWidth, showsLabel } = widthsOf(line, style);

  // Every line has room for digits and descenders, so that its height does not follow its text.
  const extent = extentOf(`0g${label ?? ""}${value?.text ?? ""}`, font);
  const above = Math.max(extent.above, indent > 0 ? Math.min(ICON, style.height - extent.below) : 0);
  const height = Math.min(above + extent.below, style.height);
  const { small } = style.fonts;
  if (above + extent.below > height && font !== small) return lineBlock(line, { ...style, font: small });

  function place({ x, y }: Box): Part[] {
    const baseline = y + Math.min(above, height);
    const showsIcon = indent > 0 && height >= ICON && !line.hidesIcon;
    const parts = showsIcon ? [iconPart(icon!, x, Math.max(y, baseline - ICON))] : [];
    if (label && showsLabel) {
      const box = { x: x + indent, y, width: labelRoom, height };
      parts.push({ box, text: label, font, baseline, isCut: value !== undefined });
    }

    if (!value) return parts;
    const box = { x: x + width - valueWidth, y, width: valueWidth, height };
    return [...parts, { box, text: value.text, font: valueFont, baseline, align: "right" }];
  }

  const isLabelCut = labelWidth > Math.max(0, labelRoom);
  const isCramped = isLabelCut || (value !== undefined && roomFor(value, font) > valueWidth);
  const isCut = isLabelCut || (value !== undefined && widthOf(value.text, valueFont) > valueWidth);
  return { least: height, most: height, isCramped, isCut, place };
}
