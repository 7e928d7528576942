/** How a program waits for the others at its panel: fairly, never in silence, and not for ever. */
import { pause, Timeout } from "../../../support/clock.ts";
import { OledError } from "../../../support/errors.ts";
import type { TurnOptions } from "../../backend.ts";
import { Heartbeat, regionOf, tryLock, unlock } from "./locks.ts";

const POLL_MS = { first: 1, longest: 50 };
const TELL_AFTER_MS = 2000;
const GIVE_UP_AFTER_MS = 10_000;
/** After a signal, for all waits together. It is far longer than an update, so a power-down still gets its turn. */
const GRACE_MS = 1000;
/** A waiter that has not polled for this long is passed over. */
const WAITER_LASTS_MS = 150;
/** A waiter claims the next turn after this long, even if another has. Otherwise two could starve a third. */
const OVERTAKE_AFTER_MS = 500;

const LOOK_FOR_WAITERS_MS = 100;

const graceEnds = new WeakMap<AbortSignal, number>();

function isGraceOver(signal: AbortSignal | undefined): boolean {
  if (!signal?.aborted) return false;
  if (!graceEnds.has(signal)) graceEnds.set(signal, performance.now() + GRACE_MS);
  return performance.now() > graceEnds.get(signal)!;
}

/** The error of a wait that was given up. */
export class BusyError extends OledError {
  constructor(message: string) {
    super("busy", message);
  }
}

/** Polls, since a wait in the kernel could not be called off. */
export class Waiter {
  readonly #path: string;
  readonly #options: TurnOptions;
  readonly #isKept: () => boolean;
  /** One for all the waits of a turn. */
  #timeout?: Timeout;

  /** Time does not run out while `isKept` says that a running program keeps the panel on purpose. */
  constructor(path: string, options: TurnOptions, isKept: () => boolean) {
    this.#path = path;
    this.#options = options;
    this.#isKept = isKept;
  }

  startTurn(): void {
    this.#timeout = undefined;
  }

  /** Says whether it was ready within `mostMs`. */
  async until(isReady: (waitedMs: number) => boolean, mostMs = Infinity): Promise<boolean> {
    const start = performance.now();
    let told: string | undefined;

    for (let waited = 0; !isReady(waited); waited = performance.now() - start) {
      if (waited >= mostMs) return false;

      const isKept = this.#isKept();
      const cause = this.#cause(isKept);
      if (isKept || !this.#timeout) this.#timeout = new Timeout(GIVE_UP_AFTER_MS);
      if (this.#timeout.hasExpired() || isGraceOver(this.#options.signal)) throw new BusyError(`Busy: ${cause}`);

      if (waited > TELL_AFTER_MS && cause !== told) {
        this.#options.onWait?.(`Waiting: ${cause}`);
        told = cause;
      }
      await pause(Math.min(POLL_MS.longest, POLL_MS.first + waited / 8));
    }
    return true;
  }

  #cause(isKept: boolean): string {
    const path = this.#path;
    if (isKept) return `another program keeps the panel on ${path} for now, as --for does`;
    return `another program holds ${path} and may be stopped. Resume or end it; "fuser -v ${path}" lists the programs`;
  }
}

/** A lock that goes to a waiter next, so that a busy holder cannot take it again and again. */
export class FairLock {
  readonly #fd: number;
  readonly #byte: number;
  readonly #waiter: Waiter;
  readonly #next: Heartbeat;
  #nextLookAt = 0;

  constructor(fd: number, byte: number, waiter: Waiter) {
    this.#fd = fd;
    this.#byte = byte;
    this.#waiter = waiter;
    this.#next = new Heartbeat(fd, regionOf(byte), WAITER_LASTS_MS);
  }

  /** The usual case, with one system call. Waiters are looked for only so often, and are next once they are seen. */
  takeAtOnce(): boolean {
    const now = performance.now();
    if (now > this.#nextLookAt) {
      if (this.#next.isAlive()) return false;
      this.#nextLookAt = now + LOOK_FOR_WAITERS_MS;
    }
    return tryLock(this.#fd, this.#byte, "exclusive");
  }

  /** Says whether it was taken within `mostMs`. */
  async take(mostMs?: number): Promise<boolean> {
    let isNext = false;
    const isTaken = (waitedMs: number) => {
      if (!isNext && waitedMs < OVERTAKE_AFTER_MS && this.#next.isAlive()) return false;
      if (tryLock(this.#fd, this.#byte, "exclusive")) return true;

      this.#next.beat();
      isNext = true;
      return false;
    };

    try {
      return await this.#waiter.until(isTaken, mostMs);
    } finally {
      if (isNext) this.#next.stop();
    }
  }

  release(): void {
    unlock(this.#fd, this.#byte);
  }
}
