/** Every loop here runs over the clip, never over the shape, so that huge coordinates cost nothing more. */
import { clipOf, type Ink, paint, Pixels, whole } from "./pixels.ts";

/** How a shape is drawn. */
export interface ShapeOptions {
  /** Fills it. Without this it is an outline, one pixel wide. */
  fill?: boolean;
  /** Default "lit". */
  ink?: Ink;
}

/** Part of a circle. Angles are in degrees, clockwise from three o'clock. Filled, it is a slice. */
export interface ArcOptions extends ShapeOptions {
  /** Where it starts. */
  from: number;
  /** Where it ends. */
  to: number;
}

/** An x and a y. */
export type Point = readonly [x: number, y: number];

/** The first and last column that a shape covers in a row. */
type Extent = (y: number) => readonly [number, number] | undefined;
type Plot = (left: number, right: number, y: number) => void;

export function line(target: Pixels, from: Point, to: Point, ink?: Ink): void {
  let [a, b] = [from.map(whole), to.map(whole)];
  const along = Math.abs(b[0] - a[0]) >= Math.abs(b[1] - a[1]) ? 0 : 1;
  const across = 1 - along;
  if (a[along] > b[along]) [a, b] = [b, a];

  const { left, top, right, bottom } = clipOf(target);
  const [first, end] = along === 0 ? [left, right] : [top, bottom];
  const rise = b[across] - a[across];
  const run = b[along] - a[along] || 1;

  // Measured from the nearer end, where a far one would lose precision.
  const origin = Math.abs(a[along]) <= Math.abs(b[along]) ? a : b;
  for (let step = Math.max(first, a[along]); step <= Math.min(end - 1, b[along]); step++) {
    const other = origin[across] + Math.round((step - origin[along]) * rise / run);
    if (along === 0) paint(target, step, other, 1, 1, ink);
    else paint(target, other, step, 1, 1, ink);
  }
}

/** Plots each pixel of a convex shape once, which inverting ink depends on. */
function convex(target: Pixels, extent: Extent, fill: boolean | undefined, plot: Plot): void {
  const { top, bottom } = clipOf(target);
  for (let y = top; y < bottom; y++) {
    const row = extent(y);
    const above = extent(y - 1);
    const below = extent(y + 1);
    if (!row) continue;

    const inner = !fill && above && below &&
      [Math.max(row[0] + 1, above[0], below[0]), Math.min(row[1] - 1, above[1], below[1])];
    if (!inner || inner[0] > inner[1]) {
      plot(row[0], row[1], y);
    } else {
      plot(row[0], inner[0] - 1, y);
      plot(inner[1] + 1, row[1], y);
    }
  }
}

function spans(target: Pixels, ink?: Ink): Plot {
  return (left, right, y) => {
    left = Math.max(left, 0);
    paint(target, left, y, right - left + 1, 1, ink);
  };
}

/** Half the width of an ellipse, `dy` rows from its centre. The extra 0.4 keeps its tips from being single pixels. */
function halfWidth(dy: number, rx: number, ry: number): number {
  return Math.floor((rx + 0.4) * Math.sqrt(1 - (dy / (ry + 0.4)) ** 2));
}

function ellipseExtent(centre: Point, radii: Point): Extent {
  const [cx, cy] = centre.map(whole);
  const [rx, ry] = radii.map(whole);
  return (y) => {
    if (rx < 0 || Math.abs(y - cy) > ry) return undefined;
    const half = halfWidth(y - cy, rx, ry);
    return [cx - half, cx + half];
  };
}

export function rect(target: Pixels, corner: Point, size: Point, options: ShapeOptions & { radius?: number }): void {
  const [x, top] = corner.map(whole);
  const [width, height] = size.map(whole);
  const radius = Math.max(0, Math.min(whole(options.radius ?? 0), Math.floor((Math.min(width, height) - 1) / 2)));
  if (options.fill && radius === 0) return paint(target, x, top, width, height, options.ink);

  const extent: Extent = (y) => {
    const fromEdge = Math.min(y - top, top + height - 1 - y);
    if (width <= 0 || fromEdge < 0) return undefined;

    const inset = fromEdge >= radius ? 0 : radius - halfWidth(radius - fromEdge, radius, radius);
    return [x + inset, x + width - 1 - inset];
  };
  convex(target, extent, options.fill, spans(target, options.ink));
}

export function ellipse(target: Pixels, centre: Point, radii: Point, { fill, ink }: ShapeOptions): void {
  convex(target, ellipseExtent(centre, radii), fill, spans(target, ink));
}

export function arc(target: Pixels, centre: Point, radius: number, { from, to, fill, ink }: ArcOptions): void {
  [from, to].forEach(whole);
  const turn = (degrees: number) => (degrees % 360 + 360) % 360;
  const sweep = to - from >= 360 ? 360 : turn(to - from);
  const [cx, cy] = centre.map(whole);
  const clip = clipOf(target);

  convex(target, ellipseExtent(centre, [radius, radius]), fill, (left, right, y) => {
    for (let x = Math.max(left, clip.left); x <= Math.min(right, clip.right - 1); x++) {
      const angle = Math.atan2(y - cy, x - cx) * 180 / Math.PI;
      if ((x === cx && y === cy) || turn(angle - from) <= sweep) paint(target, x, y, 1, 1, ink);
    }
  });
}

export function polygon(target: Pixels, points: readonly Point[], { fill, ink }: ShapeOptions): void {
  const corners = points.map(([x, y]): Point => [whole(x), whole(y)]);
  const edges = corners.map((corner, index) => [corner, corners[(index + 1) % corners.length]]);

  // Edges overlap each other and the filling, so they gather here and are inked once.
  const shape = new Pixels(target.width, target.height);
  for (const [from, to] of edges) line(shape, from, to);

  for (let y = 0; fill && y < shape.height; y++) {
    const crossings = edges.filter(([a, b]) => a[1] <= y !== b[1] <= y)
      .map(([a, b]) => a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])).sort((a, b) => a - b);
    for (let i = 0; i < crossings.length; i += 2) {
      spans(shape)(Math.ceil(crossings[i]), Math.floor(crossings[i + 1]), y);
    }
  }
  target.blit(shape, 0, 0, { transparent: true, ink });
}
