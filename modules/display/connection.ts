/** A display's hold on its panel: one job at a time, in turn with other programs, and regained after an unplug. */
import type { Chip } from "../../chips/chip.ts";
import type { Adapter } from "../../hal/hal.ts";
import { backgroundClock, pause } from "../../support/clock.ts";
import { isKind, OledError } from "../../support/errors.ts";
import { Queue } from "../../support/queue.ts";
import { Driver, type Goal } from "./driver.ts";
import type { DisplayOptions } from "./options.ts";
import { type ChipState, unknownChip } from "./state.ts";

export type Job = (driver: Driver) => Promise<void>;

const RECONNECT_MS = 1000;

/** An adapter, and the driver of the chip on it. */
class Attachment {
  readonly #hal: Adapter;
  readonly #driver: Driver;

  constructor(hal: Adapter, chip: Chip, state: ChipState, options: DisplayOptions) {
    this.#hal = hal;
    this.#driver = new Driver(hal, chip, state, options);
  }

  async run(job: Job): Promise<void> {
    const turns = this.#hal.panelTurns;
    if (!turns) return await job(this.#driver);

    const turn = await turns.take();
    if (turn === "given-up") return;

    try {
      if (turn === "disturbed") this.#driver.doubt();
      await job(this.#driver);
    } finally {
      turns.release();
    }
  }

  async close(): Promise<void> {
    await this.#hal.close?.();
  }
}

export class Connection {
  readonly #queue = new Queue();
  readonly #closing = new AbortController();
  readonly #hal: Adapter;
  readonly #chip: Chip;
  readonly #options: DisplayOptions;
  readonly #goal: () => Goal;
  /** Missing while the panel is away. */
  #attached?: Attachment;
  #reconnecting?: Promise<void>;

  /** `goal` says what the display wants now. */
  constructor(hal: Adapter, chip: Chip, options: DisplayOptions, goal: () => Goal) {
    this.#hal = hal;
    this.#chip = chip;
    this.#options = options;
    this.#goal = goal;
  }

  /** A panel that is missing at the start is an error, even where the adapter can reopen. */
  async open(goal: Goal): Promise<void> {
    const { area, attach = area !== undefined } = this.#options;
    const attached = new Attachment(this.#hal, this.#chip, unknownChip(attach ? "inherited" : "cut"), this.#options);
    await attached.run((driver) => driver.reach(goal));
    this.#attached = attached;
  }

  /** Queues a job. Where the adapter can reopen, a failure loses the panel, and jobs are passed over until it is back. */
  run(job: Job): Promise<void> {
    return this.#queue.run(async () => {
      try {
        await this.#attached?.run(job);
      } catch (error) {
        if (!this.#hal.reconnection || !(error instanceof OledError)) throw error;
        this.#reconnecting = this.#reconnect(error);
      }
    });
  }

  /** Finishes the jobs, hands the panel back, and lets go of the bus. */
  async close(): Promise<void> {
    this.#closing.abort();
    await this.#queue.run(() => Promise.resolve());
    await this.#reconnecting;

    await this.#queue.run(async () => {
      await this.#attached?.run((driver) => driver.handBack()).catch(() => {});
      await this.#attached?.close();
    });
  }

  #restore: Job = (driver) => driver.reach(this.#goal());

  async #reconnect(error: OledError): Promise<void> {
    const { warn = console.warn, clock = backgroundClock } = this.#options;
    const { signal } = this.#closing;
    const lost = this.#attached!;
    this.#attached = undefined;
    this.#hal.reconnection!.onChange?.(false);
    warn(`Lost the panel, and waiting for it to come back. ${error.message}`);

    // A panel must not be plugged into live supplies. But one that others draw on is not ours to darken.
    const goal = this.#goal();
    const isOurs = goal.frame && !goal.frame.isPart && !isKind(error, "busy");
    if (isOurs) await lost.run((driver) => driver.reach({ ...goal, power: "off" })).catch(() => {});
    await lost.close().catch(() => {});

    while (!this.#attached && !signal.aborted) {
      await pause(RECONNECT_MS, signal, clock);
      this.#attached = await this.#reopen();
    }
    if (!this.#attached) return;

    this.#hal.reconnection!.onChange?.(true);
    warn("The panel is back");
    // What was flushed during the power-up was passed over.
    this.run(this.#restore).catch(() => {});
  }

  async #reopen(): Promise<Attachment | undefined> {
    const { attach, area } = this.#options;
    const state = unknownChip(attach || area ? "inherited" : "cut");
    let attached: Attachment | undefined;
    try {
      attached = new Attachment(await this.#hal.reconnection!.reopen(), this.#chip, state, this.#options);
      await attached.run(this.#restore);
      return attached;
    } catch {
      await attached?.close().catch(() => {});
      return undefined;
    }
  }
}
