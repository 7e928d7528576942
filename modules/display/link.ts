/** One open adapter and the driver of its chip, whose jobs run in turn with other programs'. */
import type { Chip } from "../../chips/chip.ts";
import type { Adapter, Turns } from "../../hal/hal.ts";
import { Driver, type Goal } from "./driver.ts";
import type { DisplayOptions } from "./options.ts";
import type { ChipState } from "./state.ts";

export type Job = (driver: Driver) => Promise<void>;

/** How long a job that nobody asked for waits for its turn. It is enough for another program's update. */
const SHORT_WAIT_MS = 200;

const WARNINGS = {
  power: "Another program is driving this panel, and will turn it on or off again as it needs: stop that program first",
  contrast: "Another program is driving this panel, and will put its own contrast back: set the contrast there",
  moved: "Another program has scrolled this panel and is stopped, so what lies outside the area will be out of place",
};

/** Whether a goal says how the power, or the contrast, should be. */
const SETS = {
  power: ({ power }: Goal) => power !== undefined,
  contrast: ({ settings }: Goal) => settings.some(({ name }) => name === "contrast"),
};

export class Link {
  readonly #hal: Adapter;
  readonly #driver: Driver;
  readonly #options: DisplayOptions;
  readonly #warned = new Set<keyof typeof WARNINGS>();
  #announced?: Goal;
  /** Whether another program has kept the panel, and this one's picture is not back yet. */
  #wasDisplaced = false;

  constructor(hal: Adapter, chip: Chip, state: ChipState, options: DisplayOptions) {
    this.#hal = hal;
    this.#driver = new Driver(hal, chip, state, options);
    this.#options = options;
  }

  /** Whether no other program had the panel open at the last look. */
  get isAlone(): boolean {
    return !this.#driver.isShared;
  }

  /** Whether this program or another may soon be waiting for `poll`. */
  get needsPolling(): boolean {
    return this.#wasDisplaced || this.#driver.hasMovedStartLine;
  }

  /** With `mostMs`, the job is left out unless its turn comes in that time. */
  async run(job: Job, mostMs?: number): Promise<void> {
    const turns = this.#hal.panelTurns;
    if (!turns) return await job(this.#driver);

    const turn = await turns.take(mostMs);
    if (turn === "missed") return;

    try {
      if (turn === "disturbed") {
        this.#driver.invalidate();
        this.#driver.isShared = turns.isAnnounced("present");
        if (this.#options.area) this.#warnOf("moved", turns);
      }
      await job(this.#driver);
    } finally {
      this.#announce(turns);
      turns.release();
    }
  }

  /**
   * Acts on other programs' announcements: restores the picture after one has kept the panel, and makes room for a new one.
   * A program that `isLate`, as after Ctrl-Z, may have missed an announcement.
   */
  async poll(restore: Job, isLate: boolean): Promise<void> {
    const turns = this.#hal.panelTurns!;
    this.#driver.isShared = turns.isAnnounced("present");
    this.#wasDisplaced ||= isLate || (this.#driver.isShared && turns.isAnnounced("kept"));

    if (this.#wasDisplaced) {
      await this.run(async (driver) => {
        await restore(driver);
        this.#wasDisplaced = false;
      }, SHORT_WAIT_MS);
    }
    if (this.#driver.isShared && this.#driver.hasMovedStartLine) await this.handOver();
  }

  handOver(): Promise<void> {
    return this.run((driver) => driver.handOver(), SHORT_WAIT_MS);
  }

  async close(): Promise<void> {
    await this.#hal.close?.();
  }

  /** A display that draws says what it will keep up. One that only changes a setting is told if that cannot last. */
  #announce(turns: Turns): void {
    const { goal, hasMovedStartLine } = this.#driver;
    turns.announce("moved", hasMovedStartLine);
    const before = this.#announced;
    this.#announced = goal;
    const isAsBefore = before?.frame && before.settings === goal?.settings && before.power === goal.power;
    if (!goal || isAsBefore) return;

    const { area, sleepAfterMs, dimAfterMs, offBetween, dimBetween } = this.#options;
    const draws = goal.frame !== undefined || this.#hal.reconnection !== undefined;
    const timers = { power: sleepAfterMs ?? offBetween, contrast: dimAfterMs ?? dimBetween };
    for (const announcement of ["power", "contrast"] as const) {
      const isSet = SETS[announcement](goal);
      turns.announce(announcement, draws && (!area || isSet || timers[announcement] !== undefined));
      if (isSet && !draws) this.#warnOf(announcement, turns);
    }
  }

  #warnOf(announcement: keyof typeof WARNINGS, turns: Turns): void {
    if (this.#warned.has(announcement) || !turns.isAnnounced(announcement)) return;

    const { warn = console.warn } = this.#options;
    this.#warned.add(announcement);
    warn(WARNINGS[announcement]);
  }
}
