/** The path from RAM to the glass. */
import { Bitmap } from "../../graphics/bitmap.ts";
import type { Panel } from "../../modules/panel.ts";
import type { Controller, Registers } from "./controller.ts";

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

type Scanned = Pick<Controller, "model" | "registers" | "ram">;

/** Says whether the bit of RAM behind a pixel is set, or nothing if the pixel's line is not driven. */
type Reader = (x: number, y: number) => boolean | undefined;

function bitAt({ model, ram }: Scanned, column: number, row: number): boolean {
  return (ram[(row >> 3) * model.columns + column] >> row % 8 & 1) === 1;
}

/** For a chip whose commons are the glass's rows. */
function byRows(chip: Scanned, { height, columnOffset, comLayout, upright }: Panel): Reader {
  const { model: { columns, rows }, registers: r } = chip;
  const wired = { alternative: comLayout.startsWith("alternative"), sidesSwapped: comLayout.endsWith("swapped") };
  const lineOnPad: number[] = [];
  for (let line = 0; line < rows; line++) lineOnPad[padOf(line, rows, r)] = line;

  const ramRows = Array.from({ length: height }, (_, y) => {
    const pad = padOf(upright.rows === "reversed" ? height - 1 - y : y, rows, wired);
    return rowOn(lineOnPad[pad], rows, r);
  });

  return (x, y) => {
    const row = ramRows[y];
    const segment = upright.segments === "reversed" ? columns - 1 - columnOffset - x : columnOffset + x;
    return row === undefined ? undefined : bitAt(chip, segment, row);
  };
}

/** For a chip whose commons are the glass's columns. */
function byColumns(chip: Scanned, { columnOffset, upright }: Panel): Reader {
  const { model: { columns, rows }, registers: r } = chip;
  const ramColumns = Array.from({ length: columns }, (_, x) => {
    const line = upright.rows === "reversed" ? columns - 1 - columnOffset - x : columnOffset + x;
    return rowOn(mod(line, columns), columns, r);
  });

  return (x, y) => {
    const column = ramColumns[x];
    const row = (upright.segments === "reversed") === r.segmentsReversed ? y : rows - 1 - y;
    return column === undefined ? undefined : bitAt(chip, column, row);
  };
}

/** What a lit panel shows, held upright. */
export function scan(chip: Scanned, panel: Panel): Bitmap {
  const { width, height, sideways } = panel;
  const { allOn, inverse } = chip.registers;
  const read = chip.model.swapped ? byColumns(chip, panel) : byRows(chip, panel);

  const glass = new Bitmap(width, height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const set = sideways ? read(height - 1 - y, x) : read(x, y);
      if (set !== undefined && (allOn || set !== inverse)) glass.setPixel(x, y);
    }
  }
  return glass;
}
