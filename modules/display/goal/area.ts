/** Where a part of the canvas lies in RAM. */
import type { Box, Size } from "../../../graphics/pixels.ts";
import { invalid } from "../../../support/errors.ts";

function swapped({ x, y, width, height }: Box): Box {
  return { x: y, y: x, width: height, height: width };
}

function spelled({ x, y, width, height }: Box): string {
  return [x, y, width, height].join();
}

/** RAM cannot be read back, so a byte's eight pixels are all inside the area or all outside it. */
export function areaInRam(area: Box, glass: Size, transposed: boolean): Box {
  const { x, y, width, height } = area;
  if (![x, y, width, height].every(Number.isInteger) || Math.min(x, y) < 0 || Math.min(width, height) < 1) {
    throw invalid(`The area ${spelled(area)} is not a box on the panel: give x, y, width and height in whole pixels`);
  }

  const turn = (box: Box) => transposed ? swapped(box) : box;
  const inRam = turn(area);
  const end = inRam.y + inRam.height;

  if (inRam.x + inRam.width > glass.width || end > glass.height) {
    const whole = turn({ x: 0, y: 0, width: glass.width, height: glass.height });
    throw invalid(`The area ${spelled(area)} runs off the panel: keep it within ${whole.width}x${whole.height}`);
  }

  const top = inRam.y & ~7;
  const bottom = Math.min(glass.height, Math.ceil(end / 8) * 8);
  if (top === inRam.y && bottom === end) return inRam;

  const [lines, names] = transposed ? ["columns", "X and WIDTH"] : ["rows", "Y and HEIGHT"];
  const around = turn({ ...inRam, y: top, height: bottom - top });
  throw invalid(
    `The chip writes 8 ${lines} at once, so ${names} must be multiples of 8: try --area ${spelled(around)}`,
  );
}
