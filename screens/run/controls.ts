/** A loop's buttons: what they mean at the moment, and which gesture a press begins. */
import type { Buttons, Display } from "../../mod.ts";
import { type Action, isMenu, type Press } from "../screen.ts";
import { type Holds, type Meanings, meaningsFor } from "./actions.ts";
import type { ButtonSupply } from "./buttons.ts";
import type { LongHold } from "./long_hold.ts";
import { type Gesture, gestureOf, listen, pressOf } from "./presses.ts";
import type { Stack } from "./stack.ts";

interface Options extends ButtonSupply {
  readonly holds?: Holds;
  readonly longHold?: LongHold;
  readonly stack: Stack;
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
    const { holds, stack } = this.#options;
    const names = this.#buttons?.names ?? [];
    const plain = meaningsFor(names, holds ?? {});
    if (holds) return plain;

    // The usual holds are left out where they add nothing, so that a button then acts at once, and repeats.
    const needsHolds = names.length === 1
      ? isMenu(stack.top) || (stack.hasMenus && plain.taps.get(names[0]) !== "select")
      : stack.hasMenus || stack.isNested;
    return needsHolds ? meaningsFor(names) : plain;
  }

  #begin(name: string): Gesture {
    const { longHold, stack } = this.#options;
    const meanings = this.#meanings;
    // A press is meant for what showed when it began, and not for an alert that came before its release.
    const target = stack.showing;
    const onPress = (press: Press) => {
      if (press.isRepeat || stack.showing === target) this.#options.onPress(press);
    };

    // The press that wakes the display does nothing else, unless it becomes a long hold.
    const isWaking = this.#care.light !== "bright";
    this.#care.wake();

    if (longHold && name === meanings.main) return longHold.begin(() => isWaking || onPress(pressOf(name, meanings)));
    return isWaking ? {} : gestureOf(name, meanings, onPress);
  }
}
