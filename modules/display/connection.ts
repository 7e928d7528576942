/** A display's hold on its panel: one job at a time, attentive to other programs, and regained after an unplug. */
import type { Chip } from "../../chips/chip.ts";
import { type Adapter, ANNOUNCEMENT_LASTS_MS, ANNOUNCEMENT_POLL_MS } from "../../hal/hal.ts";
import { backgroundClock, pause } from "../../support/clock.ts";
import { isKind, OledError } from "../../support/errors.ts";
import { Queue } from "../../support/queue.ts";
import type { Goal } from "./driver.ts";
import { type Job, Link } from "./link.ts";
import type { DisplayOptions } from "./options.ts";
import { unknownChip } from "./state.ts";

const RECONNECT_MS = 1000;
const URGENT_POLL_MS = ANNOUNCEMENT_POLL_MS / 4;

export class Connection {
  readonly #queue = new Queue();
  readonly #closing = new AbortController();
  readonly #hal: Adapter;
  readonly #chip: Chip;
  readonly #options: DisplayOptions;
  readonly #goal: () => Goal;
  /** Missing while the panel is away. */
  #link?: Link;
  #reconnecting?: Promise<void>;
  /** The poll that is waiting for its time. */
  #nextPoll?: { since: number; cancel(): void };

  /** `goal` says what the display wants now. */
  constructor(hal: Adapter, chip: Chip, options: DisplayOptions, goal: () => Goal) {
    this.#hal = hal;
    this.#chip = chip;
    this.#options = options;
    this.#goal = goal;
  }

  get isConnected(): boolean {
    return this.#link !== undefined;
  }

  /** A panel that is missing at the start is an error, even where the adapter can reopen. */
  async open(goal: Goal, attach: boolean): Promise<void> {
    const link = new Link(this.#hal, this.#chip, unknownChip(attach ? "inherited" : "cut"), this.#options);
    await link.run((driver) => driver.reach(goal));
    this.#link = link;
    if (this.#hal.panelTurns) this.#poll();
  }

  /** Queues a job. Where the adapter can reopen, a failure loses the panel, and jobs are passed over until it is back. */
  run(job: Job): Promise<void> {
    return this.#queue.run(async () => {
      try {
        await this.#link?.run(job);
        this.#postponePoll();
      } catch (error) {
        const { reconnection } = this.#hal;
        const isCalledOff = reconnection?.signal?.aborted && isKind(error, "busy");
        if (!reconnection || isCalledOff || !(error instanceof OledError)) throw error;

        this.#reconnecting = this.#reconnect(error);
      }
    });
  }

  /** Finishes the jobs, hands the panel back, and lets go of the bus. */
  async close(): Promise<void> {
    this.#closing.abort();
    this.#nextPoll?.cancel();
    await this.#queue.run(() => Promise.resolve());
    await this.#reconnecting;

    await this.#queue.run(async () => {
      await this.#link?.handOver().catch(() => {});
      await this.#link?.close();
    });
  }

  #restore: Job = (driver) => driver.reach(this.#goal());

  #poll(): void {
    const { clock = backgroundClock } = this.#options;
    const since = clock.now();
    const cancel = clock.after(this.#link?.needsPolling ? URGENT_POLL_MS : ANNOUNCEMENT_POLL_MS, async () => {
      const isLate = clock.now() - since > ANNOUNCEMENT_LASTS_MS;
      this.#nextPoll = undefined;
      // What fails here is tried again, and the next flush reports it.
      await this.#queue.run(async () => await this.#link?.poll(this.#restore, isLate)).catch(() => {});
      if (!this.#closing.signal.aborted) this.#poll();
    });
    this.#nextPoll = { since, cancel };
  }

  /** A display that is alone has just learned all that a poll would tell it, so one that keeps drawing need not wake. */
  #postponePoll(): void {
    const { clock = backgroundClock } = this.#options;
    if (!this.#nextPoll || !this.#link?.isAlone || this.#closing.signal.aborted) return;
    if (clock.now() - this.#nextPoll.since < ANNOUNCEMENT_POLL_MS / 3) return;

    this.#nextPoll.cancel();
    this.#poll();
  }

  async #reconnect(error: OledError): Promise<void> {
    const { warn = console.warn, clock = backgroundClock } = this.#options;
    const { signal } = this.#closing;
    const lost = this.#link!;
    this.#link = undefined;
    this.#hal.reconnection!.onChange?.(false);
    warn(`Lost the panel, and waiting for it to come back. ${error.message}`);

    // A panel must not be plugged into live supplies. But one that others draw on is not ours to darken.
    const goal = this.#goal();
    const isOurs = goal.frame && !goal.frame.isPart && !isKind(error, "busy");
    if (isOurs) await lost.run((driver) => driver.reach({ ...goal, power: "off" })).catch(() => {});
    await lost.close().catch(() => {});

    while (!this.#link && !signal.aborted) {
      await pause(RECONNECT_MS, signal, clock);
      this.#link = await this.#reopen();
    }
    if (!this.#link) return;

    this.#hal.reconnection!.onChange?.(true);
    warn("The panel is back");
    // What was flushed during the power-up was passed over.
    this.run(this.#restore).catch(() => {});
  }

  async #reopen(): Promise<Link | undefined> {
    // Even an area that powered the panel up must not clear what others have drawn since.
    const { attach, area } = this.#options;
    const state = unknownChip(attach || area ? "inherited" : "cut");
    let link: Link | undefined;
    try {
      link = new Link(await this.#hal.reconnection!.reopen(), this.#chip, state, this.#options);
      await link.run(this.#restore);
      return link;
    } catch {
      await link?.close().catch(() => {});
      return undefined;
    }
  }
}
