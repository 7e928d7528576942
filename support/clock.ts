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
      // Rounded down, it would fire early, and `pause` would have to wake the process twice.
      const timer = setTimeout(task, Math.ceil(ms));
      if (!keepsAlive) Deno.unrefTimer(Number(timer));
      return () => clearTimeout(timer);
    },
  };
}

export const systemClock: Clock = realClock(true);

/** For upkeep, which must not hold a finished script open. */
export const backgroundClock: Clock = realClock(false);

/** Waits at least `ms`, or until `signal` aborts. */
export async function pause(ms: number, signal?: AbortSignal, clock: Clock = systemClock): Promise<void> {
  const end = clock.now() + ms;
  // Timers may fire a fraction early, and the sheets' waits are minimums.
  for (let left = ms; left > 0 && !signal?.aborted; left = end - clock.now()) {
    const { promise, resolve } = Promise.withResolvers<unknown>();
    const cancel = clock.after(Math.min(left, 2 ** 30), () => resolve(undefined));
    signal?.addEventListener("abort", resolve);
    await promise;
    signal?.removeEventListener("abort", resolve);
    cancel();
  }
}
