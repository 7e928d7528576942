/** Each chip's model and command table. */
import type { Model } from "../chip_state.ts";
import { expect, lookUp, onOff, type Opcode, opcode, range, type Running } from "./opcode.ts";
import { scrollOpcodes } from "./scroll.ts";
import { sharedOpcodes, switchPump } from "./shared.ts";

export interface EmulatedChip {
  readonly model: Model;
  readonly opcodes: readonly Opcode[];
}

type Timing = Pick<Model, "clockMicros" | "rowClocks">;

const SH1106_TIMING: Timing = { rowClocks: 50, clockMicros: (step) => 1000 / (315 * (0.75 + 0.05 * step)) };
/** Typical kHz by step, from the datasheet's graph. The slowest chip is a tenth below. */
const SSD1306_KHZ = [270, 280, 290, 300, 315, 325, 340, 355, 370, 390, 410, 430, 450, 480, 505, 535];
const SSD1306_TIMING: Timing = { rowClocks: 50, clockMicros: (step) => 1000 / (0.9 * SSD1306_KHZ[step]) };
/** Its datasheet has a figure for the step at reset alone. */
const SSD1315_TIMING: Timing = { rowClocks: 99, clockMicros: () => 1000 / 620 };

function sh1106(): EmulatedChip {
  const model = { columns: 132, rows: 64, contrast: 0x80, pumpAtReset: true, wraps: false, ...SH1106_TIMING };
  const opcodes = [
    ...sharedOpcodes({ ...model, fewestRows: 1, leastContrast: 0, phases: ["precharge", "discharge"] }),
    opcode(range(0x30, 0x33), 0, ({ opcode }) => `pump voltage ${["6.4", "7.4", "8.0", "9.0"][opcode & 3]} V`),
    opcode(0xad, 1, (c) => {
      switchPump(c, (c.args[0] & 1) === 1);
      return `DC-DC converter ${lookUp(c, { 0x8a: "off", 0x8b: "on" })}`;
    }),
    opcode(0xdb, 1, ({ args: [step] }) => `VCOM level ${step < 64 ? (0.43 + 0.006415 * step).toFixed(2) : 1} x VREF`),
    opcode([0xe0, 0xee], 0, ({ r, opcode }) => {
      if (opcode === 0xee) r.column = r.savedColumn ?? r.column;
      r.savedColumn = opcode === 0xe0 ? r.column : undefined;
      return `${opcode === 0xe0 ? "begin" : "end"} read-modify-write`;
    }),
  ];
  return { model, opcodes };
}

/** The ends of a window. The SSD1306 ignores bits above the range, and the others want them clear. */
function ends(c: Running, count: number, masks: boolean): [number, number] {
  if (c.r.mode === "page") c.chip.report("undocumented", "A window was set in page mode");
  const [first, last] = c.args.map((end) => Math.min(count - 1, end & 2 ** Math.ceil(Math.log2(count)) - 1));

  expect(
    c,
    first <= last && (masks || c.args.every((end) => end < count)),
    `the ends go from 0 to ${count - 1}, in order`,
  );
  return [first, last];
}

function solomon(
  limits: { rows: number; contrast: number; leastContrast: number; masks: boolean; timing?: Timing },
  own: Opcode[],
): EmulatedChip {
  const { rows, contrast, timing = SSD1306_TIMING } = limits;
  const model = { columns: 128, rows, contrast, pumpAtReset: false, wraps: true, ...timing };
  const opcodes = [
    ...sharedOpcodes({ ...limits, columns: 128, fewestRows: 16, phases: ["discharge", "precharge"] }),
    opcode(0x20, 1, (c) => {
      const mode = (["horizontal", "vertical", "page"] as const).at(c.args[0] & 3);
      expect(c, mode !== undefined, "there are three addressing modes");
      c.r.mode = mode ?? c.r.mode;
      return `${c.r.mode} addressing`;
    }),
    opcode(0x21, 2, (c) => {
      const [left, right] = ends(c, 128, limits.masks);
      Object.assign(c.r.window, { left, right });
      c.r.column = left;
      return `columns ${left}-${right}`;
    }),
    opcode(0x22, 2, (c) => {
      const [top, bottom] = ends(c, limits.rows / 8, limits.masks);
      Object.assign(c.r.window, { top, bottom });
      c.r.page = top;
      return `pages ${top}-${bottom}`;
    }),
    ...own,
  ];
  return { model, opcodes };
}

const vcomh = (levels: Record<number, string>) => opcode(0xdb, 1, (c) => `VCOMH ${lookUp(c, levels)}`);

const reference = (sources: Record<number, string>) =>
  opcode(0xad, 1, (c) => {
    c.r.internalReference = (c.args[0] & 0x10) !== 0;
    return `current reference ${lookUp(c, { 0x00: "external", ...sources })}`;
  });

/** The pump, fade and zoom of the chips with 64 rows. */
const sixtyFour = (volts: Record<number, string>) => [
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

const LEVELS = { 0x00: "0.65 x VCC", 0x20: "0.77 x VCC", 0x30: "0.83 x VCC", 0x40: "unlisted, but in wide use" };
const LATER_INTERVALS = [6, 32, 64, 128, 3, 4, 5, 2];

/** The SSD1306B and the SSD1315. */
const later = (volts: Record<number, string>, diagonal: 5 | 7, timing?: Timing) =>
  solomon({ rows: 64, contrast: 0x7f, leastContrast: 1, masks: diagonal === 5, timing }, [
    ...sixtyFour({ 0x94: "8.5 V", 0x95: "9 V", ...volts }),
    ...scrollOpcodes({ intervals: LATER_INTERVALS, horizontal: 6, diagonal, windowed: true }),
    reference({ 0x10: "internal, 19 µA", 0x30: "internal, 30 µA" }),
    vcomh({ ...LEVELS, 0x10: "0.71 x VCC" }),
  ]);

export const CHIPS: Record<string, () => EmulatedChip> = {
  sh1106,
  ssd1306: () =>
    solomon({ rows: 64, contrast: 0x7f, leastContrast: 0, masks: true }, [
      ...sixtyFour({}),
      ...scrollOpcodes({ intervals: [5, 64, 128, 256, 3, 4, 25, 2], horizontal: 6, diagonal: 5, windowed: false }),
      vcomh(LEVELS),
    ]),
  ssd1306b: () => later({ 0x15: "6 V" }, 5),
  ssd1315: () => later({}, 7, SSD1315_TIMING),
  ssd1317: () =>
    solomon({ rows: 96, contrast: 0x49, leastContrast: 1, masks: false }, [
      ...scrollOpcodes({ intervals: LATER_INTERVALS, horizontal: 7, diagonal: 7, windowed: true }),
      reference({ 0x10: "internal" }),
      vcomh({ 0x20: "about 0.78 x VCC", 0x30: "high" }),
      opcode(0xa2, 1, (c) => {
        expect(c, c.args[0] < 96, "the last row is 95");
        c.r.startLine = c.args[0] % 96;
        return `start line ${c.r.startLine}`;
      }),
      opcode(0xfd, 1, (c) => {
        c.r.locked = c.args[0] === 0x16;
        return lookUp(c, { 0x12: "unlock", 0x16: "lock" });
      }),
    ]),
};
