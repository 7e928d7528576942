import type { Clock } from "../support/clock.ts";

/** A clock that moves only when told to, for testing animations, refresh and burn-in care. */
export class VirtualClock implements Clock {
  #now = 0;
  readonly #timers = new Set<{ due: number; task: () => unknown }>();

  /** How many timers are waiting. */
  get pending(): number {
    return this.#timers.size;
  }

  /** Milliseconds since it was made. */
  now(): number {
    return this.#now;
  }

  /** Runs `task` once `advance` has covered `ms`. Returns a function that cancels it. */
  after(ms: number, task: () => unknown): () => void {
    const timer = { due: this.#now + ms, task };
    this.#timers.add(timer);
    return () => this.#timers.delete(timer);
  }

  /** Moves time on, running each timer as it falls due and letting the promises that it starts settle. */
  async advance(ms: number): Promise<void> {
    const end = this.#now + ms;
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve, 0));
      const next = [...this.#timers].sort((a, b) => a.due - b.due).at(0);
      if (!next || next.due > end) break;

      this.#timers.delete(next);
      this.#now = Math.max(this.#now, next.due);
      next.task();
    }
    this.#now = Math.max(this.#now, end);
  }
}
