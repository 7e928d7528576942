/** Turns the levels of a rotary encoder's two lines into steps. */

/** The names of the buttons that an encoder presses, once for each step. */
export const TURNS = ["clockwise", "anticlockwise"] as const;

/** Where each pair of levels, as 2a + b, lies in a cycle. Clockwise, line a changes first. */
const PHASES = [0, 3, 1, 2];

/** A contact that bounces moves back and forth by one phase, and so adds up to nothing. That needs no debouncing. */
export class EncoderDecoder {
  readonly #phasesInStep: number;
  #levels: number;
  /** Phases since the last step. */
  #moved = 0;

  constructor(a: boolean, b: boolean, { halfSteps = false } = {}) {
    this.#levels = 2 * Number(a) + Number(b);
    this.#phasesInStep = halfSteps ? 2 : 4;
  }

  /** Takes a line's new level, and gives the step that it completes, if any. */
  edge(line: "a" | "b", isHigh: boolean): typeof TURNS[number] | undefined {
    const bit = line === "a" ? 2 : 1;
    const levels = isHigh ? this.#levels | bit : this.#levels & ~bit;
    const forward = PHASES[levels] - PHASES[this.#levels] & 3;
    this.#levels = levels;
    this.#moved += forward === 3 ? -1 : forward;
    if (Math.abs(this.#moved) < this.#phasesInStep) return undefined;

    const turn = TURNS[this.#moved > 0 ? 0 : 1];
    this.#moved = 0;
    return turn;
  }
}
