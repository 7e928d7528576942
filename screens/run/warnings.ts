/** Problems that a display outlasts. They come back with every frame, so each is told only now and then. */
import type { Clock } from "../../mod.ts";
import { messageOf } from "../../support/errors.ts";

const WARN_AGAIN_MS = 3_600_000;
const MOST_KEPT = 100;

export class Warnings {
  readonly #clock: Clock;
  readonly #tell: (message: string) => void;
  readonly #toldAt = new Map<string, number>();

  constructor(clock: Clock, tell: (message: string) => void) {
    this.#clock = clock;
    this.#tell = tell;
  }

  warn(message: string, topic = message): void {
    const now = this.#clock.now();
    if (now < (this.#toldAt.get(topic) ?? -Infinity) + WARN_AGAIN_MS) return;

    if (this.#toldAt.size === MOST_KEPT) this.#toldAt.clear();
    this.#toldAt.set(topic, now);
    this.#tell(message);
  }

  /** Nothing that a screen or the bus does may end the loop. Says whether the step succeeded. */
  async attempt(step: () => unknown): Promise<boolean> {
    try {
      await step();
      return true;
    } catch (error) {
      this.warn(messageOf(error));
      return false;
    }
  }
}
