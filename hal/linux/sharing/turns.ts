/**
 * Lets programs take turns at a panel, with no daemon and no file but the bus's own. Each panel has a few bytes of that
 * file to lock. A program that takes the panel over from another changes the file's time, which tells the other.
 */
import { backgroundClock, pause } from "../../../support/clock.ts";
import type { OpenRequest, TurnOptions } from "../../backend.ts";
import { ADDRESSES } from "../../framing/i2c_bus.ts";
import { type Announcement, ANNOUNCEMENT_LASTS_MS, type Turns } from "../../hal.ts";
import { type DeviceKind, openDevice } from "../device.ts";
import { modifiedAt, touch } from "../files.ts";
import { close } from "../libc.ts";
import { Heartbeat, isLockedByOthers, regionOf, tryLock, unlock } from "./locks.ts";
import { FairLock, Waiter } from "./waiting.ts";

/** The lock of the whole bus, which is the turn at no panel. */
const WHOLE_BUS = 0;
/** A keeper beats this often, and counts as stopped after twice as long. */
const KEEPER_BEAT_MS = 1000;
/** A file's time moves in steps of up to 10 ms. */
const TICKS = { ms: 2, most: 10 };

/**
 * The bytes of a panel, which are the same in every version. The four at the start of the file are all taken, so further
 * announcements lie in their regions. The turn's own region is for its waiters.
 */
function bytesAt(place: number): Record<Announcement | "turn" | "keeper", number> {
  const turn = 4 * place;
  return {
    turn,
    present: turn + 2,
    kept: turn + 3,
    moved: regionOf(turn + 1),
    power: regionOf(turn + 1) + 1,
    contrast: regionOf(turn + 1) + 2,
    keeper: regionOf(turn + 3),
  };
}

/** A number for the panel that a request means, the same in every program. It is part of how versions get along. */
export function placeOf({ kind, address = ADDRESSES[0], channel }: OpenRequest): number {
  if (kind !== "i2c") return 1;
  return address + 128 * (channel ? 1 + 8 * (channel.address & 7) + channel.channel : 0);
}

export class DeviceTurns implements Turns, AsyncDisposable {
  readonly #fd: number;
  readonly #bytes: ReturnType<typeof bytesAt>;
  readonly #isExclusive: boolean;
  readonly #waiter: Waiter;
  readonly #turn: FairLock;
  readonly #bus: FairLock;
  readonly #keeper: Heartbeat;
  readonly #announced = new Set<Announcement>();
  #stopBeating?: () => void;
  #keptSince?: number;
  /** When the present wait for the whole bus began. */
  #waitingSince = Infinity;
  /** The file's time at the last turn. */
  #seen?: bigint;

  constructor(deviceKind: DeviceKind, path: string, place: number, options: TurnOptions = {}) {
    this.#fd = openDevice(deviceKind, path);
    this.#bytes = bytesAt(place);
    this.#isExclusive = options.exclusive ?? false;
    this.#keeper = new Heartbeat(this.#fd, this.#bytes.keeper, 2 * KEEPER_BEAT_MS);
    this.#waiter = new Waiter(path, options, () => this.isAnnounced("kept") && !this.#keeper.isStalled());
    this.#turn = new FairLock(this.#fd, this.#bytes.turn, this.#waiter);
    this.#bus = new FairLock(this.#fd, WHOLE_BUS, this.#waiter);
    this.announce("present", true);
  }

  async take(mostMs?: number): ReturnType<Turns["take"]> {
    this.#waiter.startTurn();
    if (this.#keptSince !== undefined) return "undisturbed";
    if (!this.#turn.takeAtOnce() && !await this.#turn.take(mostMs)) return "missed";
    if (this.#seen === modifiedAt(this.#fd)) return "undisturbed";

    // A program that has moved the start line puts it back once it sees this one.
    if (this.#seen === undefined && this.isAnnounced("moved")) {
      this.#turn.release();
      await this.#waiter.until(() => !this.isAnnounced("moved"), ANNOUNCEMENT_LASTS_MS);
      if (!await this.#turn.take(mostMs)) return "missed";
    }

    this.#seen = modifiedAt(this.#fd);
    // Told before the first byte, so that the others also recover if this program is killed midway.
    if (this.isAnnounced("present")) await this.#tellOthers();
    if (this.#isExclusive) this.#keep();
    return "disturbed";
  }

  release(): void {
    if (this.#keptSince === undefined) this.#turn.release();
  }

  /** Runs a job, within a turn, while no other program uses a multiplexer on this bus. */
  async withWholeBus<T>(job: () => Promise<T>): Promise<T> {
    this.#waitingSince = performance.now();
    await this.#bus.take().finally(() => {
      this.#waitingSince = Infinity;
    });

    try {
      return await job();
    } finally {
      this.#bus.release();
    }
  }

  announce(announcement: Announcement, holds: boolean): void {
    if (holds === this.#announced.has(announcement)) return;

    if (holds) {
      tryLock(this.#fd, this.#bytes[announcement], "shared");
      this.#announced.add(announcement);
    } else {
      unlock(this.#fd, this.#bytes[announcement]);
      this.#announced.delete(announcement);
    }
  }

  isAnnounced(announcement: Announcement): boolean {
    return isLockedByOthers(this.#fd, this.#bytes[announcement]);
  }

  /** A keeper gives the panel back at once, but stays until the others have seen that it was kept. */
  async [Symbol.asyncDispose](): Promise<void> {
    this.#stopBeating?.();
    if (this.#keptSince !== undefined && this.isAnnounced("present")) {
      for (const announcement of ["moved", "power", "contrast"] as const) this.announce(announcement, false);
      this.#turn.release();
      await pause(this.#keptSince + ANNOUNCEMENT_LASTS_MS - performance.now());
    }
    close(this.#fd);
  }

  #keep(): void {
    this.#keptSince ??= performance.now();
    this.announce("kept", true);
    // A keeper that is held up itself must not make others wait for ever.
    if (performance.now() - this.#waitingSince < KEEPER_BEAT_MS / 2) this.#keeper.beat();
    this.#stopBeating = backgroundClock.after(KEEPER_BEAT_MS, () => this.#keep());
  }

  async #tellOthers(): Promise<void> {
    const before = this.#seen;
    for (let tick = 0; tick < TICKS.most && this.#seen === before; tick++) {
      if (tick > 0) await pause(TICKS.ms);
      touch(this.#fd);
      this.#seen = modifiedAt(this.#fd);
    }
  }
}
