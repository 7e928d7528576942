/** The path from RAM to the glass. */
import { Bitmap } from "../../graphics/bitmap.ts";
import type { Panel } from "../../modules/panel.ts";
import type { ChipState, Registers } from "./chip_state.ts";

const mod = (value: number, count: number) => (value % count + count) % count;

/** The COM pad that a line comes out on. One side of the die has the lower half of the numbers. */
function padOf(line: number, rows: number, layout: Pick<Registers, "alternative" | "sidesSwapped">): number {
  const pad = layout.alternative ? (line >> 1) + line % 2 * rows / 2 : line;
  return layout.sidesSwapped ? (pad + rows / 2) % rows : pad;
}

/** The RAM row on a line, if the line is driven. */
function rowOn(line: number, rows: number, r: Registers): number | undefined {
  let step = mod(r.rowsReversed ? r.multiplex - 1 - line + r.offset : line + r.offset, rows);
  if (step >= r.multiplex) return undefined;

  if (r.zoom) step >>= 1;
  const { fixed, moving } = r.scrollArea;
  if (step >= fixed && step < fixed + moving) step = fixed + (step - fixed + r.scrolledUp) % moving;
  return (step + r.startLine) % rows;
}

/** What a lit panel shows, held upright. */
export function scan({ model: { columns, rows }, registers: r, ram }: ChipState, panel: Panel): Bitmap {
  const { width, height, columnOffset, comLayout, upright } = panel;
  const wired = { alternative: comLayout.startsWith("alternative"), sidesSwapped: comLayout.endsWith("swapped") };
  const lineOnPad: number[] = [];
  for (let line = 0; line < rows; line++) lineOnPad[padOf(line, rows, r)] = line;

  const glass = new Bitmap(width, height);
  for (let y = 0; y < height; y++) {
    const pad = padOf(upright.rows === "reversed" ? height - 1 - y : y, rows, wired);
    const row = rowOn(lineOnPad[pad], rows, r);
    for (let x = 0; row !== undefined && x < width; x++) {
      const segment = upright.segments === "reversed" ? columns - 1 - columnOffset - x : columnOffset + x;
      const set = (ram[(row >> 3) * columns + segment] >> row % 8 & 1) === 1;
      if (r.allOn || set !== r.inverse) glass.setPixel(x, y);
    }
  }
  return glass;
}
