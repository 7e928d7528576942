/** Calls the functions in a page, so that one that fails or hangs does not stop the others. */
import { messageOf } from "../../support/errors.ts";
import type { Context } from "../screen.ts";

/** What stands for a reading that has not come yet, and for one that has failed. */
export const PENDING = Symbol("pending");
export const FAILED = Symbol("failed");

export type ReadingContext = Pick<Context, "box" | "now" | "redraw" | "warn">;

const SLOW_MS = 2000;
/** After this long, the last value is no longer shown. */
const STALE_MS = 10_000;

const slowness = (name: string) => `${name} is slow to read; the other rows go on`;

interface Slot {
  value: unknown;
  /** While its function has not answered. It is not called again until then. */
  askedAt?: number;
}

/** The readings of one page. A pass goes through all of them, and forgets those that it no longer meets. */
export class Readings {
  /** Whether a reading has come in since the last pass. */
  hasNews = false;
  #slots = new Map<string, Slot>();
  #before = new Map<string, Slot>();
  #isDue = false;

  /** Whether the last pass met any function. */
  get isLive(): boolean {
    return this.#slots.size > 0;
  }

  /** Unless `isDue`, the pass only gathers what has come in. */
  startPass(isDue: boolean): void {
    this.#before = this.#slots;
    this.#slots = new Map();
    this.#isDue = isDue;
    this.hasNews = false;
  }

  /** `name` tells it from the page's other readings, and names it in a warning. */
  take(name: string, source: unknown, context: ReadingContext): unknown {
    if (typeof source !== "function") return source;

    const known = this.#before.get(name);
    const slot = known ?? { value: PENDING };
    this.#slots.set(name, slot);
    if (slot.askedAt === undefined && (this.#isDue || !known)) this.#ask(slot, source as () => unknown, name, context);

    const waitedMs = context.now() - (slot.askedAt ?? Infinity);
    if (waitedMs >= SLOW_MS) context.warn(slowness(name));
    return waitedMs >= STALE_MS ? PENDING : slot.value;
  }

  #ask(slot: Slot, read: () => unknown, name: string, context: ReadingContext): void {
    function fail(error: unknown): void {
      slot.value = FAILED;
      context.warn(`${name} could not be read: ${messageOf(error)}`);
    }

    try {
      const result = read();
      if (!(result instanceof Promise)) {
        slot.value = result;
        return;
      }

      slot.askedAt = context.now();
      result.then((value) => {
        slot.value = value;
      }, fail).then(() => {
        if (context.now() - slot.askedAt! >= SLOW_MS) context.warn(slowness(name));
        slot.askedAt = undefined;
        this.hasNews = true;
        context.redraw();
      });
    } catch (error) {
      fail(error);
    }
  }
}
