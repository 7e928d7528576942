/** When a display dims and sleeps, and the calls that make it so. */
import { invalid } from "../../support/errors.ts";
import type { Display, DisplayOptions } from "../../mod.ts";

/** Care against burn-in. All of it is off unless asked for. */
export interface RestOptions {
  /** Drops to an eighth of the contrast after this long without a press, whatever the picture does. */
  dimAfterMs?: number;
  /** Sleeps after this long without a press, whatever the picture does. */
  sleepAfterMs?: number;
  /** Dims between two local times, such as "22:00-07:00". A press brightens it for half a minute. */
  dimBetween?: string;
  /** Sleeps between two local times. A press lights it for half a minute. */
  offBetween?: string;
  /** Where the time of day comes from, for tests. */
  date?: () => Date;
}

export type Light = "bright" | "dim" | "dark";

const MINUTE_MS = 60_000;
const WOKEN_MS = 30_000;

/** Minutes since midnight. */
type Hours = readonly [from: number, to: number];

function hoursOf(text: string | undefined): Hours | undefined {
  if (text === undefined) return undefined;

  const times = String(text).split(/[-–]/).map((time) => /^\s*([01]?\d|2[0-4])(?::([0-5]\d))?\s*$/.exec(time));
  const [from, to] = times.map((time) => time && 60 * Number(time[1]) + Number(time[2] ?? 0));
  if (times.length === 2 && from !== null && to !== null && from !== to) return [from, to];
  throw invalid(`Cannot read the hours "${text}": write two different times of day, such as 22:00-07:00`);
}

function isWithin(hours: Hours | undefined, date: Date): boolean {
  if (!hours) return false;

  const [from, to] = hours;
  const minute = 60 * date.getHours() + date.getMinutes();
  return from < to ? minute >= from && minute < to : minute >= from || minute < to;
}

function periodOf(name: string, ms = Infinity): number {
  if (ms > 0) return ms;
  throw invalid(`${name} must be more than 0, not ${ms}: leave it out to turn it off`);
}

export class IdlePolicy {
  readonly #dimAfterMs: number;
  readonly #sleepAfterMs: number;
  readonly #dimHours?: Hours;
  readonly #offHours?: Hours;
  readonly #date: () => Date;

  constructor(options: RestOptions) {
    this.#dimAfterMs = periodOf("dimAfterMs", options.dimAfterMs);
    this.#sleepAfterMs = periodOf("sleepAfterMs", options.sleepAfterMs);
    this.#dimHours = hoursOf(options.dimBetween);
    this.#offHours = hoursOf(options.offBetween);
    this.#date = options.date ?? (() => new Date());
  }

  /** The light after some time without input, and for how long that is sure to hold. The start counts as input. */
  after(idleMs: number, hasBeenWoken: boolean): { light: Light; forMs: number } {
    const date = (this.#dimHours ?? this.#offHours) && this.#date();
    const goesByHours = date !== undefined && !(hasBeenWoken && idleMs < WOKEN_MS);

    let light: Light = "bright";
    if (idleMs >= this.#dimAfterMs || (goesByHours && isWithin(this.#dimHours, date))) light = "dim";
    if (idleMs >= this.#sleepAfterMs || (goesByHours && isWithin(this.#offHours, date))) light = "dark";

    const waits = [this.#dimAfterMs - idleMs, this.#sleepAfterMs - idleMs];
    // The time of day is read each minute, since a board without a clock has it set some time after boot.
    if (date) waits.push(WOKEN_MS - idleMs, MINUTE_MS - date.getTime() % MINUTE_MS);
    return { light, forMs: Math.min(...waits.filter((ms) => ms > 0)) };
  }
}

const DIMMED_SHARE = 1 / 8;
const MIDDLE_CONTRAST = 127;

/** The contrast that a display starts with. */
function contrastOf({ panel }: Display, { contrast, vcc = "internal" }: DisplayOptions): number {
  const init = panel.init(panel.vccModes.includes(vcc) ? vcc : panel.vccModes[0]);
  return contrast ?? init.findLast(({ name }) => name === "contrast")?.bytes[1] ?? MIDDLE_CONTRAST;
}

export class Lighting {
  /** The contrast of a bright display, from the next `set` on. */
  contrast: number;
  readonly #display: Display;
  /** What the display was last told. */
  #shown: { isDark: boolean; contrast: number };

  constructor(display: Display, options: DisplayOptions) {
    this.#display = display;
    this.contrast = contrastOf(display, options);
    this.#shown = { isDark: false, contrast: this.contrast };
  }

  /** It tells the display only what has changed, except that it puts out a light that another program has turned on. */
  async set(light: Light): Promise<void> {
    const shown = this.#shown;
    if (light === "dark") {
      await this.#display.sleep();
      this.#shown = { ...shown, isDark: true };
      return;
    }

    const contrast = light === "bright" ? this.contrast : Math.ceil(this.contrast * DIMMED_SHARE);
    if (contrast !== shown.contrast) await this.#display.setContrast(contrast);
    if (shown.isDark) await this.#display.wake();
    this.#shown = { isDark: false, contrast };
  }
}
