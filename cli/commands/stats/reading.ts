/** How pages take their readings, so that one that is slow or fails holds up nothing else. */
import type { Page } from "../../../screens/mod.ts";
import { waitAtMost } from "../../../support/clock.ts";
import type { Rows } from "./rows.ts";

/** A page of the machine's. A disk's answer can take any time, so `firstReading` is how to wait for one. */
export interface Source {
  readonly title?: string;
  readonly lesserRows?: Page["lesserRows"];
  rows(): Rows;
  firstReading?(): Promise<unknown>;
}

export interface Watched<T> {
  /** There is none before the first answer, after a failure, or while an answer is overdue. */
  latest(): T | undefined;
  firstReading(): Promise<void>;
}

/** How long a reading is kept that is dear and changes slowly, and one that hardly changes. */
export const CACHE_MS = { slow: 3900, rare: 9900 };
const TIMEOUT_MS = 2000;

export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Reads again only once its last value is `ms` old. */
export function cached<T>(ms: number, read: () => T): () => T | undefined {
  let value: T | undefined;
  let readAt = -Infinity;
  return () => {
    if (performance.now() - readAt < ms) return value;

    readAt = performance.now();
    value = attempt(read);
    return value;
  };
}

/** For what can hang. It is asked now and then, and not again until it has answered. */
export function inBackground<T>(read: () => Promise<T>): Watched<T> {
  let value: T | undefined;
  let asking: { at: number; answer: Promise<void> } | undefined;

  const ask = cached(CACHE_MS.rare, () => {
    asking ??= {
      at: performance.now(),
      answer: read().catch(() => undefined).then((found) => {
        value = found;
        asking = undefined;
      }),
    };
  });

  async function firstReading(): Promise<void> {
    ask();
    if (asking) await waitAtMost(TIMEOUT_MS, asking.answer);
  }

  function latest(): T | undefined {
    ask();
    const isOverdue = asking && performance.now() - asking.at >= TIMEOUT_MS;
    return isOverdue ? undefined : value;
  }
  return { latest, firstReading };
}
