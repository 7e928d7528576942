import type { ChipFacts } from "../../chip.ts";
import { command } from "../../command.ts";
import { output, startLine } from "../../common/commands.ts";
import * as ranged from "../../common/ranged.ts";
import { modesFor, stopScroll } from "../commands.ts";
import { frameMs, SSD1306_TIMING } from "../timing.ts";
import { comLayout, displayOffset, fade, nop, scrollArea, startScroll, zoom } from "./commands.ts";

/** What holds for both the SSD1306 and the SSD1315. */
export const SOLOMON_64: Omit<ChipFacts, "name" | "effects"> = {
  columns: 128,
  pages: 8,
  maxSpiHz: 10_000_000,
  lines: "rows",
  fewestLines: 16,
  addressing: "windows",
  movesStartLine: true,
  nop: nop().bytes[0],
  resync: Array(7).fill(nop()),
  frameMs: (settings) => frameMs(settings, SSD1306_TIMING),
  defaults: [stopScroll(), output("ram"), displayOffset(0), fade("off"), zoom("off")],
  modes: modesFor(128),
  startScroll: startScroll(),
  stopScroll: stopScroll(),
  wholeScrollArea: scrollArea({ fixed: 0, moving: 64 }),
  pumpOff: command("chargePump", 0x8d, 0x10),
  // Zero is invalid on the SSD1315 and on the SSD1306B, which cannot be told from an SSD1306.
  contrast: (level) => ranged.contrast(level === 0 ? 1 : level, 1),
  startLine,
  comLayout,
};
