import { backgroundClock, type Clock } from "../hal/clock.ts";
import type { CareOptions } from "./options.ts";

/** A walk around home, one pixel at a time. */
const ORBIT: readonly (readonly [number, number])[] = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
  [1, -1],
];

type Period = Exclude<keyof CareOptions, "clock">;

/** The timers for refresh and burn-in care, and the state that they lead to. With no option set it has no timer. */
export class Care {
  dimmed = false;
  dozing = false;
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
  get shift(): readonly [number, number] {
    return ORBIT[this.#shifts % ORBIT.length];
  }

  /** The picture changed, or the user woke the panel. */
  active(): void {
    this.dimmed = this.dozing = false;
    this.#arm("dimAfterMs", () => this.dimmed = true);
    this.#arm("sleepAfterMs", () => {
      this.dozing = true;
      this.stop();
    });
    if (this.#running) return;
    this.#running = true;
    this.#arm("refreshEveryMs", () => {}, true);
    this.#arm("shiftEveryMs", () => this.#shifts++, true);
  }

  stop(): void {
    this.#running = false;
    for (const cancel of this.#timers.values()) cancel();
    this.#timers.clear();
  }

  #arm(period: Period, change: () => unknown, repeats = false): void {
    const ms = this.#options[period];
    if (ms === undefined) return;
    this.#timers.get(period)?.();
    const cancel = this.#clock.after(ms, async () => {
      change();
      await this.#apply(period === "refreshEveryMs");
      // Counted from the end, so that a bus slower than the period builds no backlog.
      if (repeats && this.#timers.get(period) === cancel) this.#arm(period, change, true);
    });
    this.#timers.set(period, cancel);
  }
}
