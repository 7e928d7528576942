/** Buttons as a stream of events, whatever presses them. */
import { backgroundClock, type Clock } from "../support/clock.ts";
import { Queue } from "../support/queue.ts";
import { TURNS } from "./encoder.ts";
import type { LineName } from "./wiring.ts";

/** What a button did. */
export interface ButtonEvent {
  /** Such as "up". */
  readonly name: string;
  /** A button that is held repeats after 400 ms, and then every 100. */
  readonly kind: "press" | "release" | "repeat";
}

/** Named buttons. Read them with `for await`, which ends when they are closed. Each event goes to one loop. */
export interface Buttons extends AsyncIterable<ButtonEvent>, AsyncDisposable {
  /** All the buttons. */
  readonly names: readonly string[];
  /** Lets go of the lines. */
  close(): Promise<void>;
}

/** How buttons are wired to GPIO lines. */
export interface ButtonWiring {
  /** Each button's name and its Linux GPIO line, in place of a board's. */
  buttons?: Readonly<Record<string, LineName>>;
  /** Whether a press makes a button's line high. By default a button joins its line to ground. */
  activeHigh?: boolean;
  /** The pull to ask for on each line. Default "up", or "down" for buttons that are active high. */
  pull?: "up" | "down" | "none";
  /**
   * A rotary encoder's two lines. Each step presses and releases "clockwise" or "anticlockwise"; if they are the wrong
   * way round, swap the lines. `halfSteps` is for an encoder that needs two clicks for a step without it.
   */
  encoder?: { readonly a: LineName; readonly b: LineName; readonly halfSteps?: boolean };
}

export function namesOf({ buttons = {}, encoder }: ButtonWiring): string[] {
  return [...Object.keys(buttons), ...encoder ? TURNS : []];
}

/** What moves the buttons. */
export interface ButtonSource {
  /** Runs while somebody reads the buttons, and keeps the program alive for that long. */
  listen?(signal: AbortSignal): Promise<void>;
  close?(): Promise<void> | void;
}

const FIRST_REPEAT_MS = 400;
const REPEAT_MS = 100;
/** Of the events that nobody has read, only this many are kept. */
const MOST_WAITING = 256;

export class ButtonQueue implements Buttons {
  readonly names: readonly string[];
  readonly #source: ButtonSource;
  readonly #clock: Clock;
  /** The source listens again, or closes, only once it has stopped listening. */
  readonly #turns = new Queue();
  readonly #waiting: ButtonEvent[] = [];
  /** For each button that is down, what stops its repeats. */
  readonly #held = new Map<string, () => void>();

  #news = Promise.withResolvers<void>();
  #readers = 0;
  #listening?: AbortController;

  #failure?: unknown;
  #closing?: Promise<void>;

  constructor(names: readonly string[], source: ButtonSource, clock: Clock = backgroundClock) {
    this.names = names;
    this.#source = source;
    this.#clock = clock;
  }

  /** Tells of a button's state, which may be the one that it had. */
  set(name: string, isDown: boolean): void {
    if (this.#closing || isDown === this.#held.has(name)) return;

    this.#held.get(name)?.();
    this.#held.delete(name);
    this.#add({ name, kind: isDown ? "press" : "release" });
    if (isDown) this.#repeatAfter(name, FIRST_REPEAT_MS);
  }

  async *[Symbol.asyncIterator](): AsyncIterator<ButtonEvent> {
    this.#join();
    try {
      while (this.#waiting.length > 0 || !this.#closing) {
        if (this.#waiting.length > 0) yield this.#waiting.shift()!;
        else if (this.#failure) throw this.#failure;
        else await this.#news.promise;
      }
    } finally {
      this.#readers--;
      if (this.#readers === 0) this.#stopListening();
    }
  }

  close(): Promise<void> {
    this.#stopListening();
    this.#closing ??= this.#turns.run(async () => await this.#source.close?.());
    this.#wake();
    return this.#closing;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #join(): void {
    this.#readers++;
    if (this.#readers > 1 || this.#closing) return;

    this.#listening = new AbortController();
    const { signal } = this.#listening;
    this.#turns.run(async () => await this.#source.listen?.(signal)).catch((error) => {
      this.#failure = error;
      this.#stopListening();
      this.#wake();
    });
  }

  /** A release would now go unnoticed, so the repeats stop too. */
  #stopListening(): void {
    this.#listening?.abort();
    for (const stopRepeating of this.#held.values()) stopRepeating();
  }

  #repeatAfter(name: string, ms: number): void {
    const stopRepeating = this.#clock.after(ms, () => {
      // A slow reader gets fewer repeats, and not a backlog that runs on after the release.
      const isBehind = this.#waiting.some((event) => event.name === name && event.kind === "repeat");
      if (!isBehind) this.#add({ name, kind: "repeat" });
      this.#repeatAfter(name, REPEAT_MS);
    });
    this.#held.set(name, stopRepeating);
  }

  #add(event: ButtonEvent): void {
    this.#waiting.push(event);
    if (this.#waiting.length > MOST_WAITING) this.#waiting.shift();
    this.#wake();
  }

  #wake(): void {
    this.#news.resolve();
    this.#news = Promise.withResolvers();
  }
}
