/** Lines and outlines that are wider than one pixel. */
import type { Brush } from "./brush.ts";

const MAX_LINE_WIDTH = 1024;

export function checkLineWidth(lineWidth = 1): number {
  const width = Math.round(lineWidth);
  if (width >= 1 && width <= MAX_LINE_WIDTH) return width;
  throw new RangeError(`A lineWidth is ${lineWidth}: it must be from 1 to ${MAX_LINE_WIDTH}`);
}

/** A band with square ends. An even width has its extra pixel below the line, or to its right. */
export function wideLine(brush: Brush, a: readonly number[], b: readonly number[], width: number): void {
  const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
  const dx = length === 0 ? 1 : (b[0] - a[0]) / length;
  const dy = length === 0 ? 0 : (b[1] - a[1]) / length;
  const side = Math.sign(Math.abs(dx) >= Math.abs(dy) ? dx : -dy);

  const left = Math.max(brush.clip.left, Math.min(a[0], b[0]) - width);
  const right = Math.min(brush.clip.right, Math.max(a[0], b[0]) + width);
  const top = Math.max(brush.clip.top, Math.min(a[1], b[1]) - width);
  const bottom = Math.min(brush.clip.bottom, Math.max(a[1], b[1]) + width);

  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      const along = (x - a[0]) * dx + (y - a[1]) * dy;
      const across = side * ((y - a[1]) * dx - (x - a[0]) * dy);
      if (along > -0.5 && along < length + 0.5 && across > -width / 2 && across <= width / 2) brush.dot(x, y);
    }
  }
}

/** How far a row reaches of what lies more than `width` inside a shape's edge. */
export function reachWithin(reachAt: (y: number) => number, y: number, width: number): number {
  let reach = Infinity;
  for (let dy = -width; dy <= width; dy++) {
    reach = Math.min(reach, reachAt(y + dy) - Math.floor(Math.sqrt(width * width - dy * dy)));
  }
  return reach;
}
