/** The facts that several of Solomon's chips share, and how long such a chip takes for a frame. */
import type { ChipFacts } from "../chip.ts";
import { type AnyCommand, argumentOf, command } from "../command.ts";
import { output, startLine } from "../common/commands.ts";
import * as ranged from "../common/ranged.ts";
import { modesFor, stopScroll } from "./commands.ts";
import { comLayout, displayOffset, fade, nop, scrollArea, startScroll, zoom } from "./rows_64.ts";

/** The SSD1306's typical clock for each oscillator step, up to its usual one. The other chips' curves are not published. */
const SSD1306_KHZ = [270, 280, 290, 300, 315, 325, 340, 355, 370];
/** A chip's oscillator may be this much slower than typical. */
const SLOWEST = 0.85;

/** A chip's figures at reset. */
export interface Timing {
  readonly rows: number;
  /** Clocks in a row, besides the two phases. */
  readonly rowClocks: number;
  /** The oscillator's step, and its slowest rate there. A higher step is not counted on to be faster. */
  readonly step: number;
  readonly slowestKhz: number;
}

/** It also serves the SSD1315, which has twice the clocks in a row at about twice the rate. */
export const SSD1306_TIMING: Timing = { rows: 64, rowClocks: 50, step: 8, slowestKhz: SLOWEST * SSD1306_KHZ[8] };

/** The longest frame for some settings. */
export function frameMs(settings: readonly AnyCommand[], timing: Timing): number {
  const clock = argumentOf("clock", settings) ?? timing.step << 4;
  const periods = argumentOf("periods", settings) ?? 0x22;
  const rows = (argumentOf("multiplex", settings) ?? timing.rows - 1) + 1;

  const divider = (clock & 15) + 1;
  const rowClocks = timing.rowClocks + (periods & 15) + (periods >> 4);
  const share = SSD1306_KHZ[Math.min(timing.step, clock >> 4)] / SSD1306_KHZ[timing.step];
  return divider * rowClocks * rows / (share * timing.slowestKhz);
}

/** What holds for all four chips with 64 rows. */
const ROWS_64 = {
  pages: 8,
  lines: "rows",
  fewestLines: 16,
  addressing: "windows",
  movesStartLine: true,
  nop: nop().bytes[0],
  defaults: [stopScroll(), output("ram"), displayOffset(0)],
  startScroll: startScroll(),
  stopScroll: stopScroll(),
  wholeScrollArea: scrollArea({ fixed: 0, moving: 64 }),
  startLine,
  comLayout,
} satisfies Partial<ChipFacts>;

/** What holds for both the SSD1305 and the SSD1309. */
export const PUMPLESS = { ...ROWS_64, contrast: (level: number) => ranged.contrast(level, 0) };

/** What holds for both the SSD1306 and the SSD1315. */
export const SOLOMON_64: Omit<ChipFacts, "name" | "effects"> = {
  ...ROWS_64,
  columns: 128,
  maxSpiHz: 10_000_000,
  modes: modesFor(128),
  resync: Array(7).fill(nop()),
  frameMs: (settings) => frameMs(settings, SSD1306_TIMING),
  defaults: [...ROWS_64.defaults, fade("off"), zoom("off")],
  pumpOff: command("chargePump", 0x8d, 0x10),
  // Zero is invalid on the SSD1315 and on the SSD1306B, which cannot be told from an SSD1306.
  contrast: (level) => ranged.contrast(level === 0 ? 1 : level, 1),
};
