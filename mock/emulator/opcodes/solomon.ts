/** Commands that Solomon Systech's chips have alike, or that several of them have. */
import type { Model } from "../controller.ts";
import { type EmulatedChip, expect, lookUp, onOff, type Opcode, opcode, type Running } from "./opcode.ts";
import { sharedOpcodes, switchPump } from "./shared.ts";

export type Timing = Pick<Model, "clockMicros" | "rowClocks">;

/** The SSD1306's typical kHz by step, from its datasheet's graph. The slowest chip is a tenth below. */
const KHZ = [270, 280, 290, 300, 315, 325, 340, 355, 370, 390, 410, 430, 450, 480, 505, 535];
const SSD1306_TIMING: Timing = { rowClocks: 50, clockMicros: (step) => 1000 / (0.9 * KHZ[step]) };

/** For a chip whose slowest clock is known at step 7 alone. Below that it is taken to fall as the SSD1306's does. */
export function timingAtStep7(slowestKhz: number, rowClocks: number): Timing {
  return { rowClocks, clockMicros: (step) => 1000 / (slowestKhz * KHZ[Math.min(7, step)] / KHZ[7]) };
}

/** The ends of a window. Some chips ignore bits above the range, and the others want them clear. */
function ends(c: Running, count: number, masks: boolean): [number, number] {
  if (c.r.mode === "page") c.chip.report("undocumented", "A window was set in page mode");
  const [first, last] = c.args.map((end) => Math.min(count - 1, end & 2 ** Math.ceil(Math.log2(count)) - 1));

  const inRange = masks || c.args.every((end) => end < count);
  expect(c, first <= last && inRange, `the ends go from 0 to ${count - 1}, in order`);
  return [first, last];
}

interface Traits {
  columns?: number;
  rows: number;
  contrast: number;
  leastContrast: number;
  masks: boolean;
  timing?: Timing;
}

export function solomon(traits: Traits, own: readonly Opcode[]): EmulatedChip {
  const { columns = 128, rows, contrast, leastContrast, masks, timing = SSD1306_TIMING } = traits;
  const opcodes = [
    ...sharedOpcodes({ columns, rows, leastContrast, fewestRows: 16, phases: ["discharge", "precharge"] }),
    opcode(0x20, 1, (c) => {
      const mode = (["horizontal", "vertical", "page"] as const).at(c.args[0] & 3);
      expect(c, mode !== undefined, "there are three addressing modes");
      c.r.mode = mode ?? c.r.mode;
      return `${c.r.mode} addressing`;
    }),
    opcode(0x21, 2, (c) => {
      const [left, right] = ends(c, columns, masks);
      Object.assign(c.r.window, { left, right });
      c.r.column = left;
      return `columns ${left}-${right}`;
    }),
    opcode(0x22, 2, (c) => {
      const [top, bottom] = ends(c, rows / 8, masks);
      Object.assign(c.r.window, { top, bottom });
      c.r.page = top;
      return `pages ${top}-${bottom}`;
    }),
    ...own,
  ];
  return { model: { columns, rows, contrast, pumpAtReset: false, wraps: "unpromised", ...timing }, opcodes };
}

export function vcomh(levels: Record<number, string>): Opcode {
  return opcode(0xdb, 1, (c) => `VCOMH ${lookUp(c, levels)}`);
}

/** For a chip with 16 levels in bits 5 to 2, of which its datasheet gives a few. */
export function vcomhSteps(known: Record<number, string>): Opcode {
  return opcode(0xdb, 1, (c) => {
    expect(c, (c.args[0] & ~0x3c) === 0, "only bits 5 to 2 may be set");
    return `VCOMH ${known[c.args[0]] ?? `step ${c.args[0] >> 2 & 15}`}`;
  });
}

export function reference(sources: Record<number, string>): Opcode {
  return opcode(0xad, 1, (c) => {
    c.r.internalReference = (c.args[0] & 0x10) !== 0;
    return `current reference ${lookUp(c, { 0x00: "external", ...sources })}`;
  });
}

export const lock: Opcode = opcode(0xfd, 1, (c) => {
  c.r.locked = c.args[0] === 0x16;
  return lookUp(c, { 0x12: "unlock", 0x16: "lock" });
});

export function pumpFadeAndZoom(volts: Record<number, string>): Opcode[] {
  return [
    opcode(0x8d, 1, (c) => {
      switchPump(c, (c.args[0] & 4) !== 0);
      return `charge pump ${lookUp(c, { 0x10: "off", 0x14: "7.5 V", ...volts })}`;
    }),
    opcode(0x23, 1, (c) => {
      expect(c, c.args[0] < 0x40 && c.args[0] >> 4 !== 1, "the fade mode is undefined");
      c.r.fade = (["off", "off", "out", "blink"] as const)[c.args[0] >> 4 & 3];
      return `fade ${c.r.fade}`;
    }),
    opcode(0xd6, 1, (c) => {
      c.r.zoom = (c.args[0] & 1) === 1;
      expect(c, !c.r.zoom || c.r.alternative, "zoom needs the alternative COM layout");
      return `zoom ${onOff(c.r.zoom)}`;
    }),
  ];
}
