/** Time as animations and burn-in care see it. Tests pass a `VirtualClock` from `mock`. */
export interface Clock {
  /** Milliseconds since any fixed moment. */
  now(): number;
  /** Runs `task` once, after `ms`. Returns a function that cancels it. */
  after(ms: number, task: () => unknown): () => void;
}

function realClock(keepsAlive: boolean): Clock {
  return {
    now: () => performance.now(),
    after(ms, task) {
      // Rounded down, it would fire early.
      const timer = setTimeout(task, Math.ceil(ms)) as number | { unref(): void };
      if (!keepsAlive) unref(timer);
      return () => clearTimeout(timer as number);
    },
  };
}

/** Older Denos' timers are numbers. */
function unref(timer: number | { unref(): void }): void {
  if (typeof timer === "number") Deno.unrefTimer(timer);
  else timer.unref();
}

export const systemClock: Clock = realClock(true);

/** For upkeep, which must not hold a finished script open. */
export const backgroundClock: Clock = realClock(false);

/** A timer that is longer would fire at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Waits at least `ms`, or until `signal` aborts. */
export async function pause(ms: number, signal?: AbortSignal, clock: Clock = systemClock): Promise<void> {
  const end = clock.now() + ms;
  // Timers may fire a fraction early, and the sheets' waits are minimums.
  for (let left = ms; left > 0 && !signal?.aborted; left = end - clock.now()) {
    const { promise, resolve } = Promise.withResolvers<unknown>();
    const cancel = clock.after(Math.min(left, LONGEST_TIMER_MS), () => resolve(undefined));
    signal?.addEventListener("abort", resolve);
    await promise;
    signal?.removeEventListener("abort", resolve);
    cancel();
  }
}

/** Waits for a task, but for no longer than `ms`. It leaves no timer behind. */
export async function waitAtMost(ms: number, task: Promise<unknown>): Promise<void> {
  const over = new AbortController();
  try {
    await Promise.race([task, pause(ms, over.signal)]);
  } finally {
    over.abort();
  }
}

/** The waits of a loop, which something may cut short. */
export class Sleeper {
  readonly #clock: Clock;
  #wake?: () => void;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** It may end a fraction of a millisecond early. Even the shortest lets timers and signals through. */
  sleep(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const cancel = this.#clock.after(Math.min(Math.max(ms, 0.001), LONGEST_TIMER_MS), resolve);
      this.#wake = () => {
        cancel();
        resolve();
      };
    });
  }

  readonly wake = (): void => this.#wake?.();
}

/** No gap between two checks of a `Timeout` counts for more. A bridge speaks at least this often. */
const LONGEST_GAP_MS = 300;

/** A time-out that does not count time in which the event loop stood still, since nobody was listening then. */
export class Timeout {
  #left: number;
  #checkedAt = performance.now();

  constructor(ms: number) {
    this.#left = ms;
  }

  hasExpired(): boolean {
    const now = performance.now();
    this.#left -= Math.min(LONGEST_GAP_MS, now - this.#checkedAt);
    this.#checkedAt = now;
    return this.#left < 0;
  }
}

/** How long a skipping clock may keep signals and timers waiting. */
const LONGEST_RUN_MS = 50;

/** A clock on which time passes only by waiting, and a wait takes none. It is for one waiter at a time. */
export function skippingClock(): Clock {
  let now = 0;
  let turnDue = performance.now() + LONGEST_RUN_MS;

  return {
    now: () => now,
    after(ms, task) {
      now += ms;
      if (performance.now() < turnDue) {
        task();
        return () => {};
      }

      turnDue = performance.now() + LONGEST_RUN_MS;
      return systemClock.after(0, task);
    },
  };
}
