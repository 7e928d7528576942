/**
 * Lets programs take turns at a panel, with no daemon and no file but the bus's own. Each panel has a few bytes of that
 * file to lock. A program that takes the panel over from another changes the file's time, which tells the other.
 */
import { backgroundClock, pause } from "../../../support/clock.ts";
import type { Request, TurnOptions } from "../../backend.ts";
import { ADDRESSES } from "../../framing/i2c_bus.ts";
import type { Turns } from "../../hal.ts";
import { type Family, openDevice } from "../device.ts";
import { modifiedAt, touch } from "../files.ts";
import { close } from "../libc.ts";
import { FairLock, isLockedByOthers, tryLock } from "./locks.ts";

/** A panel's bytes. The first two are a `FairLock`. */
const BYTES = { turn: 0, present: 2, kept: 3, count: 4 };
/** The place of no panel, whose lock is the whole bus's. */
export const WHOLE_BUS = 0;

const WATCH_MS = 1000;
/** Far longer than an update, so that only a program that keeps the panel is given up on. */
const PATIENCE_MS = 2000;
/** A file's time moves in steps of up to 10 ms. */
const TICKS = { ms: 2, most: 10 };

/** A number for the panel that a request means, the same in every program. It is part of how versions get along. */
export function placeOf({ kind, address = ADDRESSES[0], channel }: Request): number {
  if (kind !== "i2c") return 1;
  return address + 128 * (channel ? 1 + 8 * (channel.address & 7) + channel.channel : 0);
}

export class DeviceTurns implements Turns, Disposable {
  readonly #fd: number;
  readonly #first: number;
  readonly #lock: FairLock;
  readonly #options: TurnOptions;
  #stopWatching?: () => void;
  #keeping = false;
  /** The file's time at the last turn. */
  #seen?: bigint;

  constructor(family: Family, path: string, place: number, options: TurnOptions = {}) {
    this.#fd = openDevice(family, path);
    this.#first = place * BYTES.count;
    this.#lock = new FairLock(this.#fd, this.#first + BYTES.turn);
    this.#options = options;

    tryLock(this.#fd, this.#first + BYTES.present, "shared");
    if (options.onKept) this.#watch();
  }

  async take(): ReturnType<Turns["take"]> {
    if (this.#keeping) return "undisturbed";

    const { keeps = false, signal } = this.#options;
    if (!await this.#lock.take((waited) => signal?.aborted === true && waited > PATIENCE_MS)) return "given-up";
    this.#keeping = keeps && tryLock(this.#fd, this.#first + BYTES.kept);

    const before = this.#seen;
    this.#seen = modifiedAt(this.#fd);
    if (this.#seen === before) return "undisturbed";

    // Told before the first byte, so that the others also recover if this program is killed midway.
    if (isLockedByOthers(this.#fd, this.#first + BYTES.present)) await this.#tellOthers();
    return before === undefined ? "undisturbed" : "disturbed";
  }

  release(): void {
    if (!this.#keeping) this.#lock.release();
  }

  [Symbol.dispose](): void {
    this.#stopWatching?.();
    close(this.#fd);
  }

  async #tellOthers(): Promise<void> {
    const before = this.#seen;
    for (let tick = 0; tick < TICKS.most && this.#seen === before; tick++) {
      if (tick > 0) await pause(TICKS.ms);
      touch(this.#fd);
      this.#seen = modifiedAt(this.#fd);
    }
  }

  #watch(): void {
    this.#stopWatching = backgroundClock.after(WATCH_MS, () => {
      if (isLockedByOthers(this.#fd, this.#first + BYTES.kept)) this.#options.onKept?.();
      this.#watch();
    });
  }
}
