import type { ComLayout } from "../../chips/chip.ts";
import type { Box } from "../../graphics/pixels.ts";
import { checkChoice, checkRange } from "../../support/checks.ts";
import { type Clock, LONGEST_TIMER_MS } from "../../support/clock.ts";
import { invalid } from "../../support/errors.ts";
import { greatestColumnOffset, sizeInRam } from "../geometry.ts";
import { type Panel, vccFor } from "../panel.ts";
import type { Vcc } from "../sheet.ts";
import { hoursOf } from "./goal/light.ts";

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
  /** Dims between two local times, such as "22:00-07:00". A press, or `wake()`, brightens it for half a minute. */
  dimBetween?: string;
  /** Sleeps between two local times. A press, or `wake()`, lights it for half a minute. */
  offBetween?: string;
  /** Where the time of day comes from, for tests. */
  date?: () => Date;
  /** Where other time comes from, for tests. */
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
  /** Cures a picture that is shifted sideways: the RAM column of the left edge, upright. On an SH1107, its COM line. */
  columnOffset?: number;
  /** Cures rows that are interlaced, or every other row dark. */
  comLayout?: ComLayout;
  /** Cures a picture that is scrambled or drawn on one strip: for clones that only have page addressing. */
  pageMode?: boolean;
  /**
   * Cures a scrambled picture on a clone. It draws only as every common driver does: page mode, an address before
   * every run, the I2C control bytes 00 and 40, and no start line but 0. Updates then take longer.
   */
  plain?: boolean;
  /** Cures a blink at each start: takes over a lit panel with no reset, no display-off and no blank frame. */
  attach?: boolean;
  /**
   * Makes the canvas this part of the panel, and implies `attach`. The other pixels stay as they are, and so do the
   * power and the settings until this display changes them. The chip writes 8 rows at once, so the area's top and height
   * must be multiples of 8; on a panel that is turned sideways, its left and width must be.
   */
  area?: Box;
  /** Allows effects that the chip may lack: `scrollColumn` on the SSD1306, and all scrolling on the SSD1317. */
  unverified?: boolean;
  /** How many more times to try after a failed write. Default 4. */
  retries?: number;
  /** Told of a risky option, and of a failure in upkeep that no caller is waiting for. Default `console.warn`. */
  warn?: (message: string) => void;
}

/** Refuses bad options before a line moves, a byte is sent or a file is written. */
export function checkOptions(panel: Panel, options: DisplayOptions): void {
  const { rotation = 0, mirror = "none", contrast = 0, columnOffset = 0, comLayout, retries = 0 } = options;
  const { id, chip } = panel;
  vccFor(panel, options.vcc);
  checkChoice("rotation", rotation, [0, 90, 180, 270]);
  checkChoice("mirror", mirror, ["none", "x", "y"]);
  checkRange("contrast", contrast, [0, 255]);
  checkRange(`The column offset of ${id}`, columnOffset, [0, greatestColumnOffset(chip, sizeInRam(panel))]);
  checkRange("retries", retries, [0, 100]);
  if (comLayout !== undefined && !chip.comLayout?.(comLayout)) {
    throw invalid(`The ${chip.name.toUpperCase()} has no choice of COM layout: leave out --com-layout`);
  }

  hoursOf(options.dimBetween);
  hoursOf(options.offBetween);
  for (const period of ["refreshEveryMs", "shiftEveryMs", "dimAfterMs", "sleepAfterMs"] as const) {
    const ms = options[period];
    const repeats = period.endsWith("EveryMs");
    if (ms === undefined || (ms > 0 && !(repeats && ms > LONGEST_TIMER_MS))) continue;

    const limit = repeats ? " and at most 24 days" : "";
    throw invalid(`${period} must be more than 0${limit}, not ${ms}: leave it out to turn it off`);
  }
}
