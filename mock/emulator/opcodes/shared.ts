/** Commands that nearly all the chips have. */
import { expect, onOff, type Opcode, opcode, range, type Running } from "./opcode.ts";

const order = (reversed: boolean) => reversed ? "reversed" : "forward";

/** Real chips seem to obey page-mode commands in any mode, and well-known drivers depend on that. */
function inPageMode({ r, chip }: Running): void {
  if (r.mode === "page" || r.mode === "column") return;
  chip.report("undocumented", `A page-mode address was set in ${r.mode} mode`);
}

export function switchPump({ r, chip }: Running, on: boolean): void {
  if (r.on && r.pump !== on) chip.report("power-order", `The pump was switched ${onOff(on)} while the display was on`);
  r.pump = on;
}

export interface Limits {
  columns: number;
  rows: number;
  fewestRows: number;
  leastContrast: number;
  /** What the low and the high nibble of D9 set. */
  phases: readonly [string, string];
  /** The least that the low nibble of D9 may be. Default 1. */
  leastLowPhase?: number;
  /** Whether the low three bits of C0 and C8 are ignored, and the sides of DA cannot be swapped. */
  loose?: boolean;
}

export function sharedOpcodes(limits: Limits): Opcode[] {
  const { columns, rows, fewestRows, leastContrast, phases, leastLowPhase = 1, loose = false } = limits;
  const rowMask = rows > 64 ? 0x7f : 0x3f;
  return [
    opcode(range(0x00, 0x0f), 0, (c) => {
      inPageMode(c);
      c.r.column = c.r.column & 0xf0 | c.opcode;
      return `column, low nibble ${c.opcode}`;
    }),
    opcode(range(0x10, 0x1f), 0, (c) => {
      inPageMode(c);
      const high = c.opcode & 0x0f;
      expect(c, high * 16 < columns, `the last column is ${columns - 1}`);
      c.r.column = (high & (columns > 128 ? 15 : 7)) << 4 | c.r.column & 0x0f;
      return `column, high nibble ${high}`;
    }),
    opcode(range(0xb0, 0xb0 + rows / 8 - 1), 0, (c) => {
      inPageMode(c);
      c.r.page = c.opcode & 0x0f;
      return `page ${c.r.page}`;
    }),
    opcode(range(0x40, 0x7f), 0, ({ r, opcode, chip }) => {
      r.startLine = opcode & 0x3f;
      chip.checkStartLine();
      return `start line ${r.startLine}`;
    }),
    opcode(0x81, 1, (c) => {
      expect(c, c.args[0] >= leastContrast, `the least contrast is ${leastContrast}`);
      c.r.contrast = c.args[0];
      return `contrast ${c.r.contrast}`;
    }),
    opcode([0xa0, 0xa1], 0, ({ r, opcode }) => {
      r.segmentsReversed = opcode === 0xa1;
      return `segments ${order(r.segmentsReversed)}`;
    }),
    opcode([0xa4, 0xa5], 0, ({ r, opcode }) => {
      r.allOn = opcode === 0xa5;
      return r.allOn ? "all pixels on" : "show RAM";
    }),
    opcode([0xa6, 0xa7], 0, ({ r, opcode }) => {
      r.inverse = opcode === 0xa7;
      return `inversion ${onOff(r.inverse)}`;
    }),
    opcode(0xa8, 1, (c) => {
      const count = (c.args[0] & rowMask) + 1;
      if (expect(c, count >= fewestRows && count <= rows, `it drives ${fewestRows} to ${rows} rows`)) {
        c.r.multiplex = count;
      }
      return `multiplex ${count} rows`;
    }),
    opcode([0xae, 0xaf], 0, ({ r, opcode }) => {
      r.on = opcode === 0xaf;
      r.dimmed = false;
      return `display ${onOff(r.on)}`;
    }),
    opcode(loose ? range(0xc0, 0xcf) : [0xc0, 0xc8], 0, ({ r, opcode }) => {
      r.rowsReversed = opcode >= 0xc8;
      return `COM scan ${order(r.rowsReversed)}`;
    }),
    opcode(0xd3, 1, (c) => {
      expect(c, c.args[0] < rows, `the greatest offset is ${rows - 1}`);
      c.r.offset = (c.args[0] & rowMask) % rows;
      return `display offset ${c.r.offset}`;
    }),
    opcode(0xd5, 1, ({ r, args: [value] }) => {
      r.divider = (value & 15) + 1;
      r.oscillator = value >> 4;
      return `clock: divider ${r.divider}, oscillator ${r.oscillator}`;
    }),
    opcode(0xd9, 1, (c) => {
      const low = c.args[0] & 15;
      const high = c.args[0] >> 4;
      expect(c, low >= leastLowPhase, `the ${phases[0]} may not be 0`);
      expect(c, high > 0, `the ${phases[1]} may not be 0`);
      c.r.phases = low + high;
      return `periods: ${phases[0]} ${low}, ${phases[1]} ${high}`;
    }),
    opcode(0xda, 1, ({ r, args: [value], chip }) => {
      if ((value & 0xcf) !== 0x02) chip.report("undocumented", "The fixed bits of the COM layout were wrong");
      r.alternative = (value & 0x10) !== 0;
      r.sidesSwapped = (value & 0x20) !== 0 && !loose;
      return `COM layout ${r.alternative ? "alternative" : "sequential"}${r.sidesSwapped ? ", swapped" : ""}`;
    }),
    opcode(0xe3, 0, () => "no operation"),
  ];
}

export const readModifyWrite: Opcode = opcode([0xe0, 0xee], 0, ({ r, opcode }) => {
  if (opcode === 0xee) r.column = r.savedColumn ?? r.column;
  r.savedColumn = opcode === 0xe0 ? r.column : undefined;
  return `${opcode === 0xe0 ? "begin" : "end"} read-modify-write`;
});

/** Commands that Sino Wealth's chips have alike. */
export function sinoWealthOpcodes(limits: Pick<Limits, "columns" | "rows" | "leastLowPhase">): Opcode[] {
  return [
    ...sharedOpcodes({ ...limits, fewestRows: 1, leastContrast: 0, phases: ["precharge", "discharge"], loose: true }),
    opcode(0xdb, 1, ({ args: [step] }) => `VCOM level ${step < 64 ? (0.43 + 0.006415 * step).toFixed(2) : 1} x VREF`),
    readModifyWrite,
  ];
}
