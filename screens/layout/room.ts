/** The glass, and the kinds of size that are each laid out in their own way. */
import type { Box, Size } from "../../mod.ts";

/** As a screen's context gives it. */
export interface Room {
  readonly box: Box;
  readonly bands: readonly Box[];
}

/** Such as 96x16: it holds one row. */
export const isStrip = ({ height }: Size): boolean => height < 24;
/** Such as 128x32 and 72x40, or a strip. */
export const isLow = ({ height }: Size): boolean => height < 46;
/** Such as 96x96. */
export const isTall = ({ height }: Size): boolean => height >= 90;
/** Such as a low panel on its side. */
export const isNarrow = ({ width }: Size): boolean => width < 44;

export function highest(boxes: readonly Box[]): Box {
  return boxes.reduce((a, b) => b.height > a.height ? b : a);
}
