/** The pictures of `oled test`. */
import type { Bitmap } from "../../../mod.ts";

/** A picture behind the sheets' pattern check. */
export interface Pattern {
  /** The defect that it shows. */
  readonly lookFor: string;
  /** How many steps it moves through. Default 1. */
  steps?(canvas: Bitmap): number;
  draw(canvas: Bitmap, step: number): void;
  contrast?(step: number): number;
}

const where = (lit: (x: number, y: number, step: number) => unknown) => (canvas: Bitmap, step: number) => {
  for (let y = 0; y < canvas.height; y++) {
    for (let x = 0; x < canvas.width; x++) canvas.setPixel(x, y, Boolean(lit(x, y, step)));
  }
};

export function drawBorder(canvas: Bitmap): void {
  const { width, height } = canvas;
  canvas.clear();
  canvas.rect(0, 0, width, height);
  canvas.text("F", 3, 1, { scale: Math.max(1, Math.min(width, height) >> 4) });
  canvas.line(width >> 1, height - 1, width - 1, 0);
}

const RAMP_STEPS = 32;

export const PATTERNS: Record<string, Pattern> = {
  "on": {
    lookFor: "no display at all, a missing line, darker pixels, uneven brightness or flicker",
    draw: where(() => true),
  },
  "off": { lookFor: "pixels or lines that stay lit", draw: where(() => false) },
  "checker": {
    lookFor: "a short circuit between pixels: neighbours that light together",
    draw: where((x, y) => (x + y + 1) % 2),
  },
  "checker-inverse": {
    lookFor: "the same short circuit, in the other half of the pixels",
    draw: where((x, y) => (x + y) % 2),
  },
  "rows": {
    lookFor: "shorted or missing rows; solid bands mean the wrong --com-layout",
    draw: where((_, y) => (y + 1) % 2),
  },
  "columns": { lookFor: "shorted or missing columns", draw: where((x) => (x + 1) % 2) },
  "row-sweep": {
    lookFor: "one line moving down evenly: a gap is a missing row, and jumps mean the wrong --com-layout",
    steps: ({ height }) => height,
    draw: where((_, y, step) => y === step),
  },
  "column-sweep": {
    lookFor: "one line moving right evenly: a gap is a missing column, and a second line a short",
    steps: ({ width }) => width,
    draw: where((x, _, step) => x === step),
  },
  "contrast": {
    lookFor: "brightness that rises evenly, with no blotches at the dim end",
    steps: () => RAMP_STEPS,
    draw: where(() => true),
    contrast: (step) => Math.round(255 * step / (RAMP_STEPS - 1)),
  },
  "border": {
    lookFor: "four lit edges, an F at the top left and one unbroken diagonal. " +
      "If a side is missing, try another --panel or --column-offset. For a backward F use --mirror x, for an " +
      "upside-down F use --rotation 180, and for a broken diagonal use --com-layout",
    draw: drawBorder,
  },
};
