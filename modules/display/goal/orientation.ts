/** How the canvas, or an area of it, lies in the chip's RAM. */
import { place } from "../../geometry.ts";
import type { AnyCommand } from "../../../chips/command.ts";
import type { RamImage } from "../../../chips/planner/ram_image.ts";
import type { Box, Size } from "../../../graphics/pixels.ts";
import { allocate } from "../../../support/bytes.ts";
import type { DisplayOptions } from "../options.ts";
import { glassOf, type Panel, vccFor } from "../../panel.ts";
import { invalid } from "../../../support/errors.ts";

/** How a canvas reaches the glass. The chip does both flips for nothing; a quarter turn also needs a transposition. */
export interface Orientation {
  readonly canvas: Size;
  /** Whether the canvas's rows are the chip's columns. */
  readonly transposed: boolean;
  /** The RAM column of the picture's first. */
  readonly left: number;
  readonly commands: readonly AnyCommand[];
  /** A canvas's bytes, which must not change afterwards, as the chip takes them. */
  ramImageOf(bytes: Uint8Array): RamImage;
}

/** For each four bits, a word that has one of them in the lowest bit of each of its bytes. */
const SPREAD = Int32Array.from({ length: 16 }, (_, bits) => Math.imul(bits, 0x204081) & 0x01010101);

/** Swaps rows and columns, in blocks of 8 x 8. */
function transpose(bytes: Uint8Array, { width, height }: Size): Uint8Array {
  const result = allocate(height * Math.ceil(width / 8));

  for (let top = 0; top < height; top += 8) {
    for (let left = 0; left < width; left += 8) {
      // The block's eight new bytes, as two words.
      let upper = 0;
      let lower = 0;
      for (let x = 0; x < 8 && left + x < width; x++) {
        const byte = bytes[(top >> 3) * width + left + x];
        upper |= SPREAD[byte & 15] << x;
        lower |= SPREAD[byte >> 4] << x;
      }

      for (let y = 0; y < 8 && top + y < height; y++) {
        result[(left >> 3) * height + top + y] = (y < 4 ? upper : lower) >> 8 * (y & 3);
      }
    }
  }
  return result;
}

export function orient(panel: Panel, options: DisplayOptions): Orientation {
  const { mirror, area, columnOffset = panel.columnOffset } = options;
  const glass = glassOf({ ...panel, columnOffset }, panel.init(vccFor(panel, options.vcc)));

  // The two quarter turns of glass that is on its side and then rotated cancel, and so need no transposition.
  const rotation = ((options.rotation ?? 0) + (panel.sideways ? 90 : 0)) % 360;
  const transposed = rotation % 180 !== 0;
  const placed = place(glass, {
    columns: (rotation === 90 || rotation === 180) !== (mirror === (transposed ? "y" : "x")),
    rows: (rotation === 180 || rotation === 270) !== (mirror === (transposed ? "x" : "y")),
  });
  const { x, y, width, height } = area ? areaInRam(area, glass, transposed) : { ...glass, x: 0, y: 0 };
  const left = placed.left + x;
  const top = placed.top + y;
  const isPart = area !== undefined;
  const canvas = transposed ? { width: height, height: width } : { width, height };

  return {
    canvas,
    transposed,
    left,
    commands: placed.commands,
    ramImageOf: (bytes) => ({ bytes: transposed ? transpose(bytes, canvas) : bytes, width, height, left, top, isPart }),
  };
}

function swapped({ x, y, width, height }: Box): Box {
  return { x: y, y: x, width: height, height: width };
}

function formatBox({ x, y, width, height }: Box): string {
  return [x, y, width, height].join();
}

/** RAM cannot be read back, so a byte's eight pixels are all inside the area or all outside it. */
export function areaInRam(area: Box, glass: Size, transposed: boolean): Box {
  const { x, y, width, height } = area;
  if (![x, y, width, height].every(Number.isInteger) || Math.min(x, y) < 0 || Math.min(width, height) < 1) {
    throw invalid(`The area ${formatBox(area)} is not a box on the panel: give x, y, width and height in whole pixels`);
  }

  const turn = (box: Box) => transposed ? swapped(box) : box;
  const inRam = turn(area);
  const end = inRam.y + inRam.height;

  if (inRam.x + inRam.width > glass.width || end > glass.height) {
    const whole = turn({ x: 0, y: 0, width: glass.width, height: glass.height });
    throw invalid(`The area ${formatBox(area)} runs off the panel: keep it within ${whole.width}x${whole.height}`);
  }

  const top = inRam.y & ~7;
  const bottom = Math.min(glass.height, Math.ceil(end / 8) * 8);
  if (top === inRam.y && bottom === end) return inRam;

  const [lines, names] = transposed ? ["columns", "X and WIDTH"] : ["rows", "Y and HEIGHT"];
  const around = turn({ ...inRam, y: top, height: bottom - top });
  throw invalid(
    `The chip writes 8 ${lines} at once, so ${names} must be multiples of 8: try --area ${formatBox(around)}`,
  );
}
