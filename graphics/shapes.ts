/** Every loop here runs over the clip, never over the shape, so that huge coordinates cost nothing more. */
import type { Edges, Ink } from "./brush.ts";
import { brushFor, Pixels, whole } from "./pixels.ts";
import { checkLineWidth, reachWithin, wideLine } from "./strokes.ts";

/** How a shape is drawn. */
export interface ShapeOptions {
  /** Fills it. Without this it is an outline. */
  fill?: boolean;
  /** Default "lit". */
  ink?: Ink;
  /** From 1, the default, to 1024. A polygon's edges widen to both sides, and other outlines inwards. */
  lineWidth?: number;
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

/** A convex shape that is the same on its left and its right. */
interface Symmetric {
  /** Its first and last row. */
  readonly top: number;
  readonly bottom: number;
  /** The two columns from which `reach` counts outwards. */
  readonly left: number;
  readonly right: number;
  reach(y: number): number;
}

export function line(target: Pixels, from: Point, to: Point, { ink, lineWidth }: ShapeOptions): void {
  const a = [whole(from[0]), whole(from[1])];
  const b = [whole(to[0]), whole(to[1])];
  const width = checkLineWidth(lineWidth);
  if (width > 1) return wideLine(brushFor(target, ink), a, b, width);
  const along = Math.abs(b[0] - a[0]) >= Math.abs(b[1] - a[1]) ? 0 : 1;
  const across = 1 - along;
  const start = a[along] <= b[along] ? a : b;
  const end = start === a ? b : a;

  const brush = brushFor(target, ink);
  const { left, top, right, bottom } = brush.clip;
  const first = Math.max(along === 0 ? left : top, start[along]);
  const last = Math.min((along === 0 ? right : bottom) - 1, end[along]);
  const rise = end[across] - start[across];
  const run = end[along] - start[along] || 1;
  // Measured from the nearer end, where a far one would lose precision.
  const origin = Math.abs(start[along]) <= Math.abs(end[along]) ? start : end;

  for (let step = first; step <= last; step++) {
    const other = origin[across] + Math.round((step - origin[along]) * rise / run);
    if (along === 0) brush.dot(step, other);
    else brush.dot(other, step);
  }
}

/** Takes a row's first and last column, both within the clip. */
type Plot = (left: number, right: number, y: number) => void;

/** Plots each pixel of a shape once, which inverting ink depends on. */
function trace(shape: Symmetric, clip: Edges, { fill, lineWidth }: ShapeOptions, plot: Plot): void {
  const width = checkLineWidth(lineWidth);
  const reachAt = (y: number) => y < shape.top || y > shape.bottom ? -Infinity : shape.reach(y);
  const clipped: Plot = (left, right, y) => plot(Math.max(left, clip.left), Math.min(right, clip.right - 1), y);
  const first = Math.max(clip.top, shape.top);
  const last = Math.min(clip.bottom - 1, shape.bottom);
  let above = reachAt(first - 1);
  let reach = reachAt(first);

  for (let y = first; y <= last; y++) {
    const below = reachAt(y + 1);
    const hollow = width === 1 ? Math.min(reach - 1, above, below) : reachWithin(reachAt, y, width);

    if (fill || shape.left - hollow > shape.right + hollow) {
      clipped(shape.left - reach, shape.right + reach, y);
    } else {
      clipped(shape.left - reach, shape.left - hollow - 1, y);
      clipped(shape.right + hollow + 1, shape.right + reach, y);
    }
    above = reach;
    reach = below;
  }
}

function drawShape(target: Pixels, shape: Symmetric, options: ShapeOptions): void {
  const brush = brushFor(target, options.ink);
  trace(shape, brush.clip, options, (left, right, y) => brush.fill(left, y, right - left + 1, 1));
}

/** Half the width of an ellipse, `dy` rows from its centre. The extra 0.4 keeps its tips from being single pixels. */
function halfWidth(dy: number, rx: number, ry: number): number {
  const share = dy / (ry + 0.4);
  return Math.floor((rx + 0.4) * Math.sqrt(1 - share * share));
}

function ellipseOf(centre: Point, radii: Point): Symmetric {
  const cx = whole(centre[0]);
  const cy = whole(centre[1]);
  const rx = whole(radii[0]);
  const ry = whole(radii[1]);
  const bottom = rx < 0 ? -Infinity : cy + ry;
  return { top: cy - ry, bottom, left: cx, right: cx, reach: (y) => halfWidth(y - cy, rx, ry) };
}

export function rect(target: Pixels, corner: Point, size: Point, options: ShapeOptions & { radius?: number }): void {
  const left = whole(corner[0]);
  const top = whole(corner[1]);
  const width = whole(size[0]);
  const height = whole(size[1]);
  const radius = Math.max(0, Math.min(whole(options.radius ?? 0), Math.floor((Math.min(width, height) - 1) / 2)));
  if (options.fill && radius === 0) return brushFor(target, options.ink).fill(left, top, width, height);
  if (width <= 0) return;

  const bottom = top + height - 1;

  function reach(y: number): number {
    const fromEdge = Math.min(y - top, bottom - y);
    return fromEdge >= radius ? 0 : halfWidth(radius - fromEdge, radius, radius) - radius;
  }

  drawShape(target, { top, bottom, left, right: left + width - 1, reach }, options);
}

export function ellipse(target: Pixels, centre: Point, radii: Point, options: ShapeOptions): void {
  drawShape(target, ellipseOf(centre, radii), options);
}

/** The directions from one angle clockwise to another. */
class Sector {
  readonly #from: number;
  readonly #sweep: number;
  readonly #start: { x: number; y: number };
  readonly #end: { x: number; y: number };
  /** In radians, far more than rounding can move an edge. */
  readonly #doubt: number;

  constructor(from: number, to: number) {
    const direction = (degrees: number) => ({
      x: Math.cos(degrees * Math.PI / 180),
      y: Math.sin(degrees * Math.PI / 180),
    });
    this.#from = from;
    this.#sweep = to - from >= 360 ? 360 : withinTurn(to - from);
    this.#start = direction(from);
    this.#end = direction(from + this.#sweep);
    this.#doubt = 1e-9 * (1 + Math.abs(from));
  }

  /** Which side of each edge a point is on nearly always tells, and is far quicker to find than its angle. */
  has(dx: number, dy: number): boolean {
    const pastStart = this.#start.x * dy - this.#start.y * dx;
    const beforeEnd = this.#end.y * dx - this.#end.x * dy;
    const doubt = this.#doubt * (Math.abs(dx) + Math.abs(dy));

    if (Math.abs(pastStart) > doubt && Math.abs(beforeEnd) > doubt) {
      return this.#sweep <= 180 ? pastStart > 0 && beforeEnd > 0 : pastStart > 0 || beforeEnd > 0;
    }
    return (dx === 0 && dy === 0) || withinTurn(Math.atan2(dy, dx) * 180 / Math.PI - this.#from) <= this.#sweep;
  }
}

function withinTurn(degrees: number): number {
  return (degrees % 360 + 360) % 360;
}

export function arc(target: Pixels, centre: Point, radius: number, options: ArcOptions): void {
  const { from, to, ink } = options;
  whole(from);
  whole(to);

  const sector = new Sector(from, to);
  const cx = whole(centre[0]);
  const cy = whole(centre[1]);
  const brush = brushFor(target, ink);

  trace(ellipseOf(centre, [radius, radius]), brush.clip, options, (left, right, y) => {
    for (let x = left; x <= right; x++) {
      if (sector.has(x - cx, y - cy)) brush.dot(x, y);
    }
  });
}

/** Where a row crosses a polygon's edges, from left to right. */
function crossingsOf(corners: readonly Point[], y: number): number[] {
  const crossings: number[] = [];
  for (let index = 0; index < corners.length; index++) {
    const a = corners[index];
    const b = corners[(index + 1) % corners.length];
    if (a[1] <= y === b[1] <= y) continue;

    // A row has few crossings, and `sort` would take longer to start than this takes to run.
    const x = a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0]);
    let at = crossings.length;
    for (; at > 0 && crossings[at - 1] > x; at--) crossings[at] = crossings[at - 1];
    crossings[at] = x;
  }
  return crossings;
}

export function polygon(target: Pixels, points: readonly Point[], { fill, ink, lineWidth }: ShapeOptions): void {
  const width = checkLineWidth(lineWidth);
  const corners = points.map(([x, y]): Point => [whole(x), whole(y)]);
  // Edges overlap each other and the filling, so to be inverted they gather apart, and are inked once.
  const shape = ink === "invert" ? new Pixels(target.width, target.height) : target;
  const plainInk = shape === target ? ink : "lit";
  const brush = brushFor(shape, plainInk);

  for (const [index, corner] of corners.entries()) {
    line(shape, corner, corners[(index + 1) % corners.length], { ink: plainInk, lineWidth });
    if (width > 2) ellipse(shape, corner, [width - 1 >> 1, width - 1 >> 1], { ink: plainInk, fill: true });
  }

  for (let y = brush.clip.top; fill && y < brush.clip.bottom; y++) {
    const crossings = crossingsOf(corners, y);
    for (let at = 0; at < crossings.length; at += 2) {
      const left = Math.max(0, Math.ceil(crossings[at]));
      brush.fill(left, y, Math.floor(crossings[at + 1]) - left + 1, 1);
    }
  }

  if (shape !== target) brushFor(target, ink).stamp(shape, 0, 0);
}
