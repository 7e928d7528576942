/** Turns requests in the canvas's terms into the commands for a chip's own effects. */
import type { AnyCommand } from "../../../chips/command.ts";
import type { Effects } from "../../../chips/effects.ts";
import { checkChoice, checkSpan, type Span } from "../../../support/checks.ts";
import { invalid, OledError } from "../../../support/errors.ts";
import type { Panel } from "../../panel.ts";
import type { DisplayOptions } from "../options.ts";
import type { Orientation } from "./orientation.ts";

/** A direction on the canvas. */
export type Direction = "left" | "right" | "up" | "down";

/** A scroll that the chip keeps up by itself. */
export interface ScrollOptions {
  /** Which way the picture moves. */
  direction: Direction | `${"up" | "down"}-${"left" | "right"}`;
  /** Panel frames for each one-pixel step. Every chip has 2, 3, 4, 64 and 128. Default 4. */
  frames?: number;
  /** The first and last of the panel's rows that move along its width, in whole pages: such as `[8, 23]`. */
  rows?: readonly [first: number, last: number];
}

/** The commands for a scroll that the chip keeps up. */
export interface ScrollCommands {
  readonly start: readonly AnyCommand[];
  /** These also put back whatever the scroll moved or set, but for RAM. */
  readonly stop: readonly AnyCommand[];
}

const STEPS: Record<string, { dx: number; dy: number }> = {
  "left": { dx: -1, dy: 0 },
  "right": { dx: 1, dy: 0 },
  "up": { dx: 0, dy: -1 },
  "down": { dx: 0, dy: 1 },
  "up-left": { dx: -1, dy: -1 },
  "up-right": { dx: 1, dy: -1 },
  "down-left": { dx: -1, dy: 1 },
  "down-right": { dx: 1, dy: 1 },
};

const TITLES: Record<keyof Effects, string> = {
  scroll: "hardware scroll",
  diagonalScroll: "hardware scroll",
  scrollArea: "hardware scroll",
  scrollColumn: "one-column scroll",
  fade: "fade",
  zoom: "zoom",
};

export class EffectCommands {
  readonly #panel: Panel;
  readonly #options: DisplayOptions;
  readonly #transposed: boolean;
  readonly #columns: Span;

  constructor(panel: Panel, { transposed, left }: Orientation, options: DisplayOptions) {
    this.#panel = panel;
    this.#options = options;
    this.#transposed = transposed;
    this.#columns = [left, left + panel.width - 1];
  }

  scroll({ direction, frames = 4, rows }: ScrollOptions): ScrollCommands {
    const { chip, height } = this.#panel;
    const { across, down } = this.#step(direction);
    const setup = { pages: this.#pages(rows ?? [0, height - 1]), columns: this.#columns, frames };
    const side = across > 0 ? "right" : "left";
    const stop = [chip.stopScroll!, chip.startLine(0)];
    const start = chip.startScroll!;
    if (down === 0) return { start: [this.#effect("scroll")({ ...setup, direction: side }), start], stop };

    if (this.#options.plain) {
      throw new OledError(
        "unsupported",
        "This scroll needs commands that the plain option forbids: leave plain out, or redraw the canvas instead",
      );
    }

    // The chips only move up, and one row down is all but one row up.
    const diagonal = this.#effect("diagonalScroll")({
      ...setup,
      direction: across ? side : "none",
      rows: down < 0 ? 1 : height - 1,
    });
    // The start line must stay within this area at all times, so it is narrow only while the scroll runs.
    const area = (moving: number) => this.#effect("scrollArea")({ fixed: 0, moving });
    return { start: [diagonal, area(height), start], stop: [...stop, area(8 * chip.pages)] };
  }

  /** The command, its step along RAM's columns, and the same step on the canvas. */
  scrollColumn(direction: Direction): { command: AnyCommand; across: number; dx: number; dy: number } {
    const encode = this.#effect("scrollColumn");
    checkChoice("At this rotation, direction", direction, this.#transposed ? ["up", "down"] : ["left", "right"]);

    const { across } = this.#step(direction);
    // Every page, because the start line may have put the picture in any of them.
    const pages: Span = [0, this.#panel.chip.pages - 1];
    const command = encode({ direction: across > 0 ? "right" : "left", pages, columns: this.#columns });
    return { command, across, ...STEPS[direction] };
  }

  fade(mode: "off" | "out" | "blink", frames?: number): AnyCommand {
    return this.#effect("fade")(mode, frames);
  }

  zoom(on: boolean): AnyCommand {
    const encode = this.#effect("zoom");
    if (on && (this.#options.comLayout ?? this.#panel.comLayout).startsWith("sequential")) {
      throw new OledError(
        "unsupported",
        `${this.#panel.id} has the sequential COM layout, which cannot zoom: draw at scale 2`,
      );
    }
    return encode(on ? "on" : "off");
  }

  #effect<Name extends keyof Effects>(name: Name): NonNullable<Effects[Name]> {
    if (this.#options.area && name.toLowerCase().includes("scroll")) {
      throw new OledError("unsupported", "The chip would also scroll what lies outside the area: redraw it instead");
    }

    const { chip } = this.#panel;
    const unverified = chip.unverifiedEffects?.[name];
    const effect = chip.effects[name] ?? (this.#options.unverified ? unverified : undefined);
    if (effect) return effect;

    const remedy = unverified ? "open it with { unverified: true } to try it" : "redraw the canvas and flush instead";
    const lack = `has no ${unverified ? "documented " : ""}${TITLES[name]}`;
    throw new OledError("unsupported", `The ${chip.name.toUpperCase()} ${lack}: ${remedy}`);
  }

  #step(direction: string): { across: number; down: number } {
    const { dx, dy } = STEPS[checkChoice("direction", direction, Object.keys(STEPS))];
    return this.#transposed ? { across: dy, down: dx } : { across: dx, down: dy };
  }

  #pages(rows: Span): Span {
    const [first, last] = checkSpan("row", rows, this.#panel.height);
    if (first % 8 === 0 && (last % 8 === 7 || last === this.#panel.height - 1)) return [first >> 3, last >> 3];
    throw invalid(`Rows scroll in whole pages of 8: use [${first & ~7}, ${last | 7}]`);
  }
}
