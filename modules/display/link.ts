/** One open adapter and the driver of its chip, whose jobs run in turn with other programs'. */
import type { Chip } from "../../chips/chip.ts";
import type { Adapter, Turns } from "../../hal/hal.ts";
import { Driver, type Goal } from "./driver.ts";
import type { DisplayOptions } from "./options.ts";
import type { ChipState } from "./state.ts";

export type Job = (driver: Driver) => Promise<void>;

/** How long a job that nobody asked for waits for its turn. It is enough for another program's update. */
const BRIEFLY_MS = 200;

const WILL_BE_UNDONE = "Another program is driving this panel, and will put its own power and contrast back at its " +
  "next update: stop that program first, or change them there";

function controlsLight({ power, settings }: Goal): boolean {
  return power !== undefined || settings.some(({ name }) => name === "contrast");
}

export class Link {
  readonly #hal: Adapter;
  readonly #driver: Driver;
  readonly #warn: (message: string) => void;
  /** Whether another program has kept the panel, and this one's picture is not back yet. */
  #wasDisplaced = false;
  #hasWarned = false;

  constructor(hal: Adapter, chip: Chip, state: ChipState, options: DisplayOptions) {
    this.#hal = hal;
    this.#driver = new Driver(hal, chip, state, options);
    this.#warn = options.warn ?? console.warn;
  }

  /** Whether this program or another may soon be waiting for `tend`. */
  get needsTending(): boolean {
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
        this.#driver.doubt();
        this.#driver.isShared = turns.hears("present");
      }
      await job(this.#driver);
    } finally {
      this.#announce(turns);
      turns.release();
    }
  }

  /** Acts on other programs' notices: restores the picture after one has kept the panel, and makes room for a new one. */
  async tend(restore: Job): Promise<void> {
    const turns = this.#hal.panelTurns!;
    this.#driver.isShared = turns.hears("present");
    this.#wasDisplaced ||= this.#driver.isShared && turns.hears("kept");

    if (this.#wasDisplaced) {
      await this.run(async (driver) => {
        await restore(driver);
        this.#wasDisplaced = false;
      }, BRIEFLY_MS);
    }
    if (this.#driver.isShared && this.#driver.hasMovedStartLine) await this.handBack();
  }

  handBack(): Promise<void> {
    return this.run((driver) => driver.handBack(), BRIEFLY_MS);
  }

  async close(): Promise<void> {
    await this.#hal.close?.();
  }

  #announce(turns: Turns): void {
    const { goal, hasMovedStartLine } = this.#driver;
    const controls = goal !== undefined && controlsLight(goal);
    turns.announce("moved", hasMovedStartLine);
    turns.announce("controls", controls && goal.frame !== undefined);

    if (controls && !goal.frame && !this.#hasWarned && turns.hears("controls")) {
      this.#hasWarned = true;
      this.#warn(WILL_BE_UNDONE);
    }
  }
}
