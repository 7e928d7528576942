import type { ComLayout } from "../chips/chip.ts";
import type { Clock } from "../hal/clock.ts";
import type { Vcc } from "./panel.ts";

/** Upkeep for a display that runs unattended. All of it is off unless asked for. */
export interface CareOptions {
  /** Calls `refresh()` this often, which mends noise and brown-outs. */
  refreshEveryMs?: number;
  /** Moves the picture by one pixel this often, within one pixel of home, so that its edges burn in less. */
  shiftEveryMs?: number;
  /** Drops to an eighth of the contrast once the picture has not changed for this long. */
  dimAfterMs?: number;
  /** Sleeps once the picture has not changed for this long. The next changed frame wakes it. */
  sleepAfterMs?: number;
  /** Where that time comes from, for tests. */
  clock?: Clock;
}

/** How to drive a panel. */
export interface DisplayOptions extends CareOptions {
  /** Default "internal" where the panel has a pump. */
  vcc?: Vcc;
  /** Clockwise. At 90 and 270 the canvas's sides are swapped. */
  rotation?: 0 | 90 | 180 | 270;
  /** Cures a mirror image: "x" swaps the canvas's left and right, and "y" its top and bottom. */
  mirror?: "none" | "x" | "y";
  /** 0 to 255. Default: the maker's. */
  contrast?: number;
  /** Swaps lit and dark. */
  invert?: boolean;
  /** Cures a picture that is shifted sideways: the RAM column of the left edge, upright. */
  columnOffset?: number;
  /** Cures rows that are interlaced, or every other row dark. */
  comLayout?: ComLayout;
  /** Cures a picture that is scrambled or drawn on one strip: for clones that only have page addressing. */
  pageMode?: boolean;
  /** Cures a blink at each start: takes over a lit panel with no reset, no display-off and no blank frame. */
  attach?: boolean;
  /** Allows effects that the chip may lack: `scrollColumn` on the SSD1306, and all scrolling on the SSD1317. */
  unverified?: boolean;
  /** How many more times to try after a failed write. Default 4. */
  retries?: number;
  /** Told of a risky option, and of a failure in upkeep that no caller is waiting for. Default `console.warn`. */
  warn?: (message: string) => void;
}
