/** Where on a display it is safe to draw. */
import type { Box, Display, DisplayOptions, Panel } from "../../mod.ts";

/** A band that is lower than this holds no line. */
const LEAST_BAND = 14;

/** The canvas's first row below the change of colour, if the glass could be yellow and blue. */
function boundaryOf({ height, yellowRows }: Panel, { rotation = 0, mirror, area }: DisplayOptions): number | undefined {
  if (!yellowRows || rotation % 180 !== 0) return undefined;

  const isUpsideDown = (rotation === 180) !== (mirror === "y");
  return (isUpsideDown ? height - yellowRows : yellowRows) - (area?.y ?? 0);
}

export function boundsOn(
  display: Pick<Display, "panel" | "canvas">,
  options: DisplayOptions,
): { box: Box; bands: Box[] } {
  const { width, height } = display.canvas;
  const margin = options.shiftEveryMs === undefined ? 0 : 1;
  const rows = (top: number, bottom: number) => ({
    x: margin,
    y: top + margin,
    width: width - 2 * margin,
    height: bottom - top - 2 * margin,
  });

  const box = rows(0, height);
  const boundary = boundaryOf(display.panel, options) ?? 0;
  const isSplit = Math.min(boundary, height - boundary) >= LEAST_BAND;
  return { box, bands: isSplit ? [rows(0, boundary), rows(boundary, height)] : [box] };
}
