/** When frames are drawn. Between two of them, nothing runs. */
import type { Clock } from "../../mod.ts";
import { Sleeper } from "../../support/clock.ts";

/** A screen that always asks for another frame at once gets a pause after this many. */
const MOST_IN_A_ROW = 3;
const PAUSE_MS = 10;

export class Frames {
  readonly #clock: Clock;
  readonly #sleeper: Sleeper;
  #dueAt = -Infinity;
  /** A frame that only tidies up, which `still` does not wait for. */
  #tidyAt = Infinity;
  #isAsleep = false;
  #isStopped = false;
  /** The first frame is drawn even so, since a screen cannot light the panel before it has a context. */
  #drawsInDark = true;
  #fellAsleep = Promise.withResolvers<void>();

  constructor(clock: Clock) {
    this.#clock = clock;
    this.#sleeper = new Sleeper(clock);
  }

  request(afterMs = 0): void {
    const dueAt = this.#clock.now() + afterMs;
    if (!(dueAt < this.#dueAt)) return;

    this.#dueAt = dueAt;
    this.wake();
  }

  /** It is for the frame that is being drawn. */
  tidy(afterMs: number): void {
    this.#tidyAt = this.#clock.now() + afterMs;
  }

  /** Looks again at whether a frame is due. */
  wake(): void {
    this.#isAsleep = false;
    this.#sleeper.wake();
  }

  /** Resolves once every frame that is due now has been drawn. */
  async drawn(): Promise<void> {
    while (!this.#isStopped && !this.#isAsleep) await this.#fellAsleep.promise;
  }

  /** Resolves once no frame is due at all, as for a single still page. */
  async still(): Promise<void> {
    // Only a frame can tell, so a panel that is dark gets one too.
    this.#drawsInDark = true;
    this.wake();
    await this.drawn();
    while (!this.#isStopped && this.#dueAt < Infinity) await this.#fellAsleep.promise;
  }

  stop(): void {
    this.#isStopped = true;
    this.#fellAsleep.resolve();
    this.wake();
  }

  /** Calls `draw` for each frame until `stop`. Frames wait while the panel is dark. */
  async run(draw: () => Promise<void>, isDark: () => boolean): Promise<void> {
    let inARow = 0;
    while (!this.#isStopped) {
      const dueAt = Math.min(this.#dueAt, this.#tidyAt);
      const waitMs = isDark() && !this.#drawsInDark ? Infinity : dueAt - this.#clock.now();
      this.#drawsInDark = false;

      if (waitMs <= 0 && inARow < MOST_IN_A_ROW) {
        inARow++;
        this.#dueAt = Infinity;
        this.#tidyAt = Infinity;
        await draw();
      } else {
        inARow = 0;
        await this.#sleep(waitMs > 0 ? waitMs : PAUSE_MS);
      }
    }
  }

  async #sleep(ms: number): Promise<void> {
    this.#isAsleep = true;
    this.#fellAsleep.resolve();
    this.#fellAsleep = Promise.withResolvers();
    await this.#sleeper.sleep(ms);
    this.#isAsleep = false;
  }
}
