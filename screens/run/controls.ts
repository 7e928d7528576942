/** A loop's buttons: what they mean at the moment, and which gesture a press begins. */
import type { Buttons, Display } from "../../mod.ts";
import type { Action, Press } from "../screen.ts";
import { type Holds, type Meanings, meaningsFor } from "./actions.ts";
import type { ButtonSupply } from "./buttons.ts";
import type { LongHold } from "./long_hold.ts";
import { type Gesture, gestureOf, listen, pressOf } from "./presses.ts";

interface Options extends ButtonSupply {
  readonly holds?: Holds;
  readonly longHold?: LongHold;
  /** Whether the screen that is open needs more than few buttons can say by taps. */
  needsHolds(): boolean;
  onPress(press: Press): void;
}

export class Controls {
  readonly #care: Display["care"];
  readonly #options: Options;
  readonly #closing = new AbortController();
  #buttons?: Buttons;

  constructor({ care }: Display, options: Options) {
    this.#care = care;
    this.#options = options;
    this.#buttons = options.buttons;
  }

  /** Those that a tap gives. */
  get actions(): ReadonlySet<Action> {
    return new Set(this.#meanings.taps.values());
  }

  /** Resolves once they are closed. */
  async listen(): Promise<void> {
    const { signal } = this.#closing;
    this.#buttons ??= await this.#options.awaitButtons?.(signal);
    if (signal.aborted) await this.#buttons?.close();
    else if (this.#buttons) await listen(this.#buttons, (name) => this.#begin(name), () => this.#care.wake());
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#buttons?.close();
  }

  get #meanings(): Meanings {
    const { holds, needsHolds } = this.#options;
    return meaningsFor(this.#buttons?.names ?? [], holds ?? (needsHolds() ? undefined : {}));
  }

  #begin(name: string): Gesture {
    const { longHold, onPress } = this.#options;
    const meanings = this.#meanings;
    // The press that wakes the display does nothing else, unless it becomes a long hold.
    const isWaking = this.#care.light !== "bright";
    this.#care.wake();

    if (longHold && name === meanings.main) return longHold.begin(() => isWaking || onPress(pressOf(name, meanings)));
    return isWaking ? {} : gestureOf(name, meanings, onPress);
  }
}
