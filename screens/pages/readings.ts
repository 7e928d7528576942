/** Calls the functions in a page, so that one that fails or hangs does not stop the others. */
import { messageOf } from "../../support/errors.ts";
import type { Context } from "../screen.ts";
import { FAILED, PENDING } from "../store/check.ts";

export interface ReadingContext extends Pick<Context, "box" | "now" | "redraw"> {
  /** Of the messages on one topic, one an hour is passed on. */
  warn(message: string, topic?: string): void;
}

const SLOW_MS = 2000;
/** After this long, the last value is no longer shown. */
const STALE_MS = 10_000;

const slowness = (name: string) => `${name} is slow to read; the other rows go on`;

/** Where a reading stands. Its `name` is for people, and has its row's label, which may change. */
export interface Place {
  readonly name: string;
  readonly topic: string;
}

interface Slot {
  read: () => unknown;
  name: string;
  value: unknown;
  /** While its function has not answered. It is not called again until then. */
  askedAt?: number;
}

/** The readings of one page. A pass goes through all of them, and forgets those that it no longer meets. */
export class Readings {
  /** Whether a reading has come in since the last pass. */
  hasNews = false;
  #slots: Slot[] = [];
  #before: Slot[] = [];
  #isDue = false;

  /** Whether the last pass met any function. */
  get isLive(): boolean {
    return this.#slots.length > 0;
  }

  /** Unless `isDue`, the pass only gathers what has come in. */
  startPass(isDue: boolean): void {
    this.#before = this.#slots;
    this.#slots = [];
    this.#isDue = isDue;
    this.hasNews = false;
  }

  take(place: Place, source: unknown, context: ReadingContext): unknown {
    if (typeof source !== "function") return source;

    const { name, topic } = place;
    const read = source as () => unknown;
    const known = this.#claim(name, read);
    const slot = Object.assign(known ?? { value: PENDING }, { name, read }) as Slot;
    this.#slots.push(slot);
    if (slot.askedAt === undefined && (this.#isDue || !known)) this.#ask(slot, place, context);

    const waitedMs = context.now() - (slot.askedAt ?? Infinity);
    if (waitedMs >= SLOW_MS) context.warn(slowness(name), `slow ${topic}`);
    return waitedMs >= STALE_MS ? PENDING : slot.value;
  }

  /** A reading is the same if its function is, or if the same code has made another for the same place. */
  #claim(name: string, read: () => unknown): Slot | undefined {
    const known = this.#before.find((each) => each.name === name && String(each.read) === String(read)) ??
      this.#before.find((each) => each.read === read);
    this.#before = this.#before.filter((each) => each !== known);
    return known;
  }

  #ask(slot: Slot, { name, topic }: Place, context: ReadingContext): void {
    function fail(error: unknown): void {
      slot.value = FAILED;
      context.warn(`${name} could not be read: ${messageOf(error)}`, topic);
    }

    try {
      const { read } = slot;
      const result = read();
      if (!(result instanceof Promise)) {
        slot.value = result;
        return;
      }

      slot.askedAt = context.now();
      result.then((value) => {
        slot.value = value;
      }, fail).then(() => {
        if (context.now() - slot.askedAt! >= SLOW_MS) context.warn(slowness(name), `slow ${topic}`);
        slot.askedAt = undefined;
        this.hasNews = true;
        context.redraw();
      });
    } catch (error) {
      fail(error);
    }
  }
}
