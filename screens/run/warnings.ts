/** Problems that a display outlasts. They come back with every frame, so each is told only now and then. */
import type { Clock, Font } from "../../mod.ts";
import { messageOf } from "../../support/errors.ts";
import { tool } from "../../support/runtime.ts";
import { missingLetters } from "../layout/text.ts";

const WARN_AGAIN_MS = 3_600_000;
const MOST_KEPT = 100;
/** After this many, more would only fill the log. */
const MOST_LETTERS = 8;

interface Listeners {
  warn?(message: string): void;
  onError?(error: unknown): void;
}

export class Warnings {
  readonly #clock: Clock;
  readonly #tell: (message: string) => void;
  readonly #onError: Listeners["onError"];
  readonly #toldAt = new Map<string, number>();
  readonly #letters = new Set<string>();

  constructor(clock: Clock, { warn = console.warn, onError }: Listeners) {
    this.#clock = clock;
    this.#tell = warn;
    this.#onError = onError;
  }

  warn(message: string, topic = message): void {
    const now = this.#clock.now();
    if (now < (this.#toldAt.get(topic) ?? -Infinity) + WARN_AGAIN_MS) return;

    if (this.#toldAt.size === MOST_KEPT) this.#toldAt.clear();
    this.#toldAt.set(topic, now);
    this.#tell(message);
  }

  /** Warns once of each letter that no font has. */
  checkText(text: string, font: Font): void {
    if (this.#letters.size >= MOST_LETTERS) return;

    const letters = [...new Set(missingLetters(text, font)).difference(this.#letters)].slice(0, MOST_LETTERS);
    if (letters.length === 0) return;

    for (const letter of letters) this.#letters.add(letter);
    const remedy = tool.isRunning
      ? "name a font with --font, or install fonts-unifont if you have not"
      : "give run a font";
    this.#tell(`No font has "${letters.join("")}", so boxes are drawn instead: ${remedy}`);
  }

  /** Nothing that a screen or the bus does may end the loop. Says whether the step succeeded. */
  async attempt(step: () => unknown): Promise<boolean> {
    try {
      await step();
      return true;
    } catch (error) {
      this.#onError?.(error);
      this.warn(messageOf(error));
      return false;
    }
  }
}
