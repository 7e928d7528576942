/** Upkeep for a display that runs unattended: refresh, and care against burn-in. */
import { backgroundClock, type Clock, LONGEST_TIMER_MS } from "../../../support/clock.ts";
import { messageOf } from "../../../support/errors.ts";
import type { DisplayOptions } from "../options.ts";
import { hoursOf, type Light, lightAt, type LightRule } from "./light.ts";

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

/** A light that could not be set is tried again after this long, and a waking display waits this long for a frame. */
const RETRY_MS = 1000;
/** While the light is held, what another program has done to the panel is undone within this time. */
const HELD_CHECK_MS = 1000;

/** The timers for refresh and burn-in care, and the state that they lead to. With no option set it has no timer. */
export class Care {
  light: Light = "bright";
  /** Whoever sets this goes by presses, and not by the picture. It is called for a fresh frame to wake with. */
  onWake?: () => void;
  readonly #options: DisplayOptions;
  readonly #rule: LightRule;
  readonly #clock: Clock;
  readonly #apply: (refresh: boolean) => Promise<void>;
  readonly #timers = new Map<string, () => void>();
  #isRunning = false;
  #activeAt = 0;
  #wokenAt = -Infinity;
  #isHeld = false;
  #shifts = 0;
  #hasFailed = false;
  /** Of those that have not ended. */
  #sendCount = 0;

  /** `apply` puts the new state on the panel. */
  constructor(options: DisplayOptions, apply: (refresh: boolean) => Promise<void>) {
    const { dimAfterMs = Infinity, sleepAfterMs = Infinity, dimBetween, offBetween } = options;
    this.#options = options;
    this.#rule = { dimAfterMs, sleepAfterMs, dimHours: hoursOf(dimBetween), offHours: hoursOf(offBetween) };
    this.#clock = options.clock ?? backgroundClock;
    this.#apply = apply;
  }

  /** How far the picture is from home. */
  get shift(): { dx: number; dy: number } {
    return ORBIT[this.#shifts % ORBIT.length];
  }

  /** Counts as activity. It changes only the goal, so the caller has to send that. */
  active({ wakes = false } = {}): void {
    this.#activeAt = this.#clock.now();
    if (wakes) this.#wokenAt = this.#activeAt;
    if (this.#isRunning && this.light === "bright") return;

    this.#isRunning = true;
    this.#decide();
  }

  /** Keeps the panel bright, whatever the hour. Letting go counts as a press. */
  hold(isHeld: boolean): void {
    if (isHeld === this.#isHeld) return;

    this.#isHeld = isHeld;
    this.wake();
    if (this.#isRunning) this.#decide();
  }

  /** A press. */
  wake(): void {
    const before = this.light;
    if (this.#isRunning) this.active({ wakes: true });
    if (this.light !== before) this.#send(before);
  }

  stop(): void {
    this.#isRunning = false;
    for (const name of this.#timers.keys()) this.#cancel(name);
  }

  /** The rest of the panel may be another program's, so an area gives back what hours or screens took of the light. */
  close(): void {
    const { area, dimBetween, offBetween } = this.#options;
    this.stop();
    const hasHours = dimBetween !== undefined || offBetween !== undefined;
    if (!area || !(this.onWake || hasHours) || this.light === "bright") return;

    this.light = "bright";
    this.#apply(false).catch(this.#warn);
  }

  readonly #warn = (error: unknown): void => (this.#options.warn ?? console.warn)(messageOf(error));

  #decide(): void {
    const now = this.#clock.now();
    if (this.#isHeld) this.#activeAt = now;
    if (this.#isHeld) this.#wokenAt = now;
    const date = this.#options.date?.() ?? new Date();
    const { light, forMs } = lightAt(this.#rule, { date, idleMs: now - this.#activeAt, wokenMs: now - this.#wokenAt });
    this.light = light;

    this.#after("light", this.#isHeld ? HELD_CHECK_MS : forMs, () => {
      const before = this.light;
      this.#decide();
      // Another program may have lit the panel, or turned it off.
      const isCheckDue = this.#sendCount === 0 && (this.light === "dark" || this.#isHeld);
      if (this.light !== before || isCheckDue) this.#send(before);
    });

    for (const period of ["refreshEveryMs", "shiftEveryMs"] as const) {
      if (light === "dark") this.#cancel(period);
      else if (!this.#timers.has(period)) this.#repeat(period);
    }
  }

  async #send(before: Light): Promise<void> {
    const sendLater = () => this.#after("send", RETRY_MS, () => this.#send(this.light));
    if (this.onWake && before === "dark" && this.light !== "dark") {
      sendLater();
      return this.onWake();
    }

    this.#sendCount++;
    try {
      await this.#apply(false);
      this.#hasFailed = false;
    } catch (error) {
      if (!this.#hasFailed) this.#warn(error);
      this.#hasFailed = true;
      if (this.#isRunning) sendLater();
    }
    this.#sendCount--;
  }

  #repeat(period: "refreshEveryMs" | "shiftEveryMs"): void {
    this.#after(period, this.#options[period] ?? Infinity, async () => {
      const timer = this.#timers.get(period);
      if (period === "shiftEveryMs") this.#shifts++;
      await this.#apply(period === "refreshEveryMs").catch(this.#warn);

      // Counted from the end, so that a bus slower than the period builds no backlog.
      if (this.#timers.get(period) === timer) this.#repeat(period);
    });
  }

  #after(name: string, ms: number, task: () => unknown): void {
    this.#cancel(name);
    if (ms < Infinity) this.#timers.set(name, this.#clock.after(Math.min(ms, LONGEST_TIMER_MS), task));
  }

  #cancel(name: string): void {
    this.#timers.get(name)?.();
    this.#timers.delete(name);
  }
}
