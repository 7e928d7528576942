import { comScan, segmentOrder } from "../../chips/common/commands.ts";
import type { AnyCommand } from "../../chips/command.ts";
import type { Frame } from "../../chips/planner/frame.ts";
import type { Size } from "../../graphics/pixels.ts";
import { allocate } from "../../support/bytes.ts";
import type { DisplayOptions } from "./options.ts";
import type { Panel } from "../panel.ts";

/** How a canvas reaches the glass. The chip does both flips for nothing; a quarter turn also needs a transposition. */
export interface Orientation {
  readonly canvas: Size;
  /** Whether the canvas's rows are the chip's columns. */
  readonly transposed: boolean;
  /** The RAM column of the picture's first. */
  readonly left: number;
  readonly commands: readonly AnyCommand[];
  /** A canvas's bytes, which must not change afterwards, as the chip takes them. */
  frameOf(bytes: Uint8Array): Frame;
}

function transpose(bytes: Uint8Array, { width, height }: Size): Uint8Array {
  const result = allocate(height * Math.ceil(width / 8));
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      result[(x >> 3) * height + y] |= (bytes[(y >> 3) * width + x] >> (y & 7) & 1) << (x & 7);
    }
  }
  return result;
}

export function orient(panel: Panel, options: DisplayOptions): Orientation {
  const { width, height, chip, upright } = panel;
  const { rotation = 0, mirror, columnOffset: offset = panel.columnOffset } = options;
  const transposed = rotation % 180 !== 0;
  const flipX = (rotation === 90 || rotation === 180) !== (mirror === (transposed ? "y" : "x"));
  const flipY = (rotation === 180 || rotation === 270) !== (mirror === (transposed ? "x" : "y"));
  const order = (usual: string, flip: boolean) => (usual === "reversed") !== flip ? "reversed" : "forward";
  const left = flipX ? chip.columns - width - offset : offset;
  const canvas = transposed ? { width: height, height: width } : { width, height };

  return {
    canvas,
    transposed,
    left,
    commands: [segmentOrder(order(upright.segments, flipX)), comScan(order(upright.rows, flipY))],
    frameOf: (bytes) => ({ bytes: transposed ? transpose(bytes, canvas) : bytes, width, height, left }),
  };
}
