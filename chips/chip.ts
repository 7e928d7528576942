import type { Hal } from "../hal/hal.ts";
import type { Command } from "./command.ts";
import type { Effects } from "./effects.ts";

/** How a panel's rows are spread over the chip's COM pads. The wrong one interlaces the picture. */
export type ComLayout = "sequential" | "alternative" | "sequential-swapped" | "alternative-swapped";

/**
 * What a display needs to know about a controller. Only what `Chip` repeats is public API.
 *
 * @internal
 */
export interface ChipFacts<Name extends string = string> {
  readonly name: Name;
  readonly columns: number;
  readonly pages: number;
  /** The fastest SPI clock. */
  readonly maxSpiHz: number;
  /**
   * The axis of RAM that the commons scan, a line at a time. The start line, the multiplex ratio, the display offset
   * and the COM scan act on it, and the segment order on the other.
   */
  readonly lines: "rows" | "columns";
  /** The least multiplex ratio. */
  readonly fewestLines: number;
  /**
   * "page-only" has no other mode and no command to choose one; "page" has others, which are not to be relied on.
   * "page-or-column" steps along either, and is sure to wrap at its end.
   */
  readonly addressing: "page-only" | "page" | "page-or-column" | "windows";
  /** Whether the start line is known to reach every line of RAM. */
  readonly movesStartLine: boolean;
  /** Whether its boards stay dark unless RES# is pulsed. */
  readonly needsReset?: boolean;
  /** Its no-operation, where that is documented. */
  readonly nop?: number;
  /** Harmless commands that are enough to finish any half-sent one. As its arguments, they never start a pump. */
  readonly resync: readonly Command<never>[];
  /** The same for a chip whose pump should be running, where `resync` would stop it. */
  readonly resyncPumping?: readonly Command<never>[];
  /** The longest that a frame may take with these settings, on a chip whose effects have to be waited for. */
  frameMs?(settings: readonly Command<never>[]): number;
  /** Absolute maximum ratings that some panels' sheets put higher than the chip's own does. */
  readonly maxVolts?: { readonly vdd?: number; readonly vbat?: number };
  /** Turns off whatever an earlier program may have left on and an init does not mention. */
  readonly defaults: readonly Command<never>[];
  /** What selects page mode, and what opens a window on all of RAM. Without these, no windows are used. */
  readonly modes?: { readonly page: Command<never>; readonly wholeWindow: readonly Command<never>[] };
  /** Starts the scroll that was set up last, and is needed for any scroll effect. */
  readonly startScroll?: Command<never>;
  /** Stops a scroll, on a chip that has one. */
  readonly stopScroll?: Command<never>;
  /** Lets the start line reach every row. Some clones take its opcode for another, so it is sent only when needed. */
  readonly wholeScrollArea?: Command<never>;
  /** Stops the charge pump, on a chip that has one. */
  readonly pumpOff?: Command<never>;
  /** Encodes 0 to 255, as near as the chip allows. */
  contrast(level: number): Command<never>;
  /** Encodes the line of RAM that is shown first. */
  startLine(line: number): Command<never>;
  /** Encodes a layout, or refuses one that the chip lacks. A chip with no choice of layout has no such command. */
  comLayout?(layout: ComLayout): Command<never>;
  /** Its documented effects. */
  readonly effects: Effects;
  /** Effects that only a later revision documents, or that are inferred from a sibling. Never used by default. */
  readonly unverifiedEffects?: Effects;
}

/** A controller, with the sheets' power sequences. VCC is never on without VDD, whichever step fails. */
export interface Chip<Name extends string = string> extends ChipFacts<Name> {
  /** In lower case. */
  readonly name: Name;
  /** The width of RAM. */
  readonly columns: number;
  /** The height of RAM, in pages of 8 rows. */
  readonly pages: number;
  /** Reset low, VCC off, VDD on, reset high, display off, `init`, clear all of RAM, VCC on, 100 ms, display on. */
  powerUp(hal: Hal, init: readonly Command<Name>[]): Promise<void>;
  /** Display off, pump off, VCC off, 100 ms, reset low, VDD off. */
  powerDown(hal: Hal): Promise<void>;
  /** Display off, pump off, VCC off. RAM and settings are kept. */
  sleep(hal: Hal): Promise<void>;
  /** VCC on, 100 ms, the pump as `init` sets it, display on. */
  wake(hal: Hal, init: readonly Command<Name>[]): Promise<void>;
}

/** Whichever chip, for code that has already matched its commands to it. */
export type AnyChip = ChipFacts & Omit<Chip<never>, "name">;
