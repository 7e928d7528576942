/** Upkeep for a display that runs unattended: refresh, and care against burn-in. */
import { backgroundClock, type Clock } from "../../../support/clock.ts";
import type { CareOptions } from "../options.ts";

/** A walk around home, one pixel at a time. */
const ORBIT = [
  { dx: 0, dy: 0 },
  { dx: 1, dy: 0 },
  { dx: 1, dy: 1 },
  { dx: 0, dy: 1 },
  { dx: -1, dy: 1 },
  { dx: -1, dy: 0 },
  { dx: -1, dy: -1 },
  { dx: 0, dy: -1 },
  { dx: 1, dy: -1 },
];

type Period = Exclude<keyof CareOptions, "clock">;

/** The timers for refresh and burn-in care, and the state that they lead to. With no option set it has no timer. */
export class Care {
  isDimmed = false;
  isAsleep = false;
  #shifts = 0;
  #running = false;
  readonly #options: CareOptions;
  readonly #clock: Clock;
  readonly #apply: (refresh: boolean) => Promise<void>;
  readonly #timers = new Map<Period, () => void>();

  /** `apply` puts the new state on the panel, and must not reject. */
  constructor(options: CareOptions, apply: (refresh: boolean) => Promise<void>) {
    this.#options = options;
    this.#clock = options.clock ?? backgroundClock;
    this.#apply = apply;
  }

  /** How far the picture is from home. */
  get shift(): { dx: number; dy: number } {
    return ORBIT[this.#shifts % ORBIT.length];
  }

  /** The picture changed, or the user woke the panel. */
  active(): void {
    this.isDimmed = false;
    this.isAsleep = false;

    this.#arm("dimAfterMs", () => {
      this.isDimmed = true;
    });

    this.#arm("sleepAfterMs", () => {
      this.isAsleep = true;
      this.stop();
    });

    if (this.#running) return;

    this.#running = true;
    this.#arm("refreshEveryMs", () => {});

    this.#arm("shiftEveryMs", () => {
      this.#shifts++;
    });
  }

  stop(): void {
    this.#running = false;
    for (const cancel of this.#timers.values()) cancel();
    this.#timers.clear();
  }

  #arm(period: Period, change: () => void): void {
    const ms = this.#options[period];
    if (ms === undefined) return;

    this.#timers.get(period)?.();
    const cancel = this.#clock.after(ms, async () => {
      change();
      await this.#apply(period === "refreshEveryMs");

      // Counted from the end, so that a bus slower than the period builds no backlog.
      const repeats = period === "refreshEveryMs" || period === "shiftEveryMs";
      if (repeats && this.#timers.get(period) === cancel) this.#arm(period, change);
    });
    this.#timers.set(period, cancel);
  }
}
