/** Turns the levels of a rotary encoder's two lines into steps. */

/** The names of the buttons that an encoder presses, once for each step. */
export const TURNS = ["clockwise", "anticlockwise"] as const;

/**
 * An encoder rests with its lines equal, and the levels at the start do not tell whether that is high or low. So steps
 * are counted between those two fixed states: on both ways from one to the other with `halfSteps`, and otherwise on the
 * way where line a is low, which every click passes once. A contact that bounces never gets from one state to the
 * other, so it needs no debouncing.
 */
export class EncoderDecoder {
  readonly #halfSteps: boolean;
  readonly #levels: { a: boolean; b: boolean };
  /** The level at which the lines were last equal. */
  #rest?: boolean;

  constructor(a: boolean, b: boolean, { halfSteps = false } = {}) {
    this.#halfSteps = halfSteps;
    this.#levels = { a, b };
    if (a === b) this.#rest = a;
  }

  /** Takes a line's new level, and gives the step that it completes, if any. */
  edge(line: "a" | "b", isHigh: boolean): typeof TURNS[number] | undefined {
    const isCounted = this.#halfSteps || !this.#levels.a;
    this.#levels[line] = isHigh;
    if (this.#levels.a !== this.#levels.b) return undefined;

    const hasCrossed = this.#rest === !isHigh;
    this.#rest = isHigh;
    if (!hasCrossed || !isCounted) return undefined;

    // Clockwise, line a changes first.
    return line === "b" ? "clockwise" : "anticlockwise";
  }
}
