/** A QR code needs every pixel that it can get, so it has a screen to itself. */
import type { Bitmap, Size } from "../../mod.ts";
import type { Part } from "./parts.ts";
import { highest, type Room } from "./room.ts";
import { column, leastOf } from "./rows/column.ts";
import { lineBlock, SPACE } from "./rows/line.ts";
import { type Fonts, heightOf } from "./text.ts";
import { lowTitle } from "./title.ts";

/** The width from which a caption stands beside the code, and from which it is bold. */
const CAPTION = { least: 20, bold: 30 };
const TITLE_HEIGHT = 10;

/** On a panel that is nearly square, a title takes some of the height. */
export function roomForCode({ width, height }: Size, { hasTitle }: { hasTitle: boolean }): Size {
  const isSquare = width - height - SPACE < CAPTION.least;
  return { width, height: hasTitle && isSquare ? height - TITLE_HEIGHT : height };
}

function codePart(code: Bitmap, x: number, y: number): Part {
  return { box: { x, y, width: code.width, height: code.height }, draw: (canvas) => canvas.blit(code, x, y) };
}

export function screenOfCode(
  code: Bitmap,
  { title, label }: { title?: string; label?: string },
  room: Room,
  fonts: Fonts,
): Part[] {
  const { box } = room;
  const width = box.width - code.width - SPACE;
  const spareHeight = box.height - code.height;
  const captions = [title, label].filter((text) => text);

  if (captions.length === 0 || width < CAPTION.least) {
    const heading = captions.join(": ");
    const top = title && spareHeight >= TITLE_HEIGHT ? Math.min(spareHeight, heightOf(heading, fonts.small)) : 0;
    const part = codePart(code, box.x + (box.width - code.width >> 1), box.y + top + (spareHeight - top >> 1));
    return top > 0
      ? [...lowTitle(heading, fonts.small, { ...room, box: { ...box, height: top } }).parts, part]
      : [part];
  }

  const band = highest(room.bands);
  const lines = captions.map((text, at) => {
    const font = width < CAPTION.bold ? fonts.small : (at === 0 ? fonts.bold : fonts.body)[0];
    return lineBlock({ label: text }, { fonts, font, width, height: band.height });
  });
  const height = leastOf(lines);
  const y = Math.max(band.y, Math.min(box.y + (box.height - height >> 1), band.y + band.height - height));
  const beside = column(lines, { x: box.x + code.width + SPACE, y, width, height });
  return [codePart(code, box.x, box.y + (spareHeight >> 1)), ...beside];
}
