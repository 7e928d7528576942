/** Which way a press moves a cursor, and how far. */
import type { Action, Context, Press } from "../screen.ts";

export const DIRECTIONS: Partial<Record<Action, number>> = {
  down: 1,
  right: 1,
  next: 1,
  up: -1,
  left: -1,
  previous: -1,
};

/** A held button speeds up after this many repeats, and doubles its speed with each of the next few. */
const REPEATS = { steady: 11, doubling: 4 };
/** At full speed, this many repeats cross everything. They take 4 seconds. */
const REPEATS_ACROSS = 40;

/** Left and right move the cursor if nothing else can. Otherwise left goes back, and right selects. */
export function movesSideways(actions: ReadonlySet<Action>): boolean {
  return !(["up", "down", "next", "previous"] as const).some((action) => actions.has(action));
}

/** With four arrows and nothing else, right has to select everywhere. */
export function actionOf({ action }: Press, { actions }: Context): Action | undefined {
  return action === "right" && !actions.has("select") && !movesSideways(actions) ? "select" : action;
}

export class Pace {
  #repeats = 0;

  /** How many of `count` steps a press takes. A tap takes one. */
  stepsOf(isRepeat: boolean, count: number): number {
    this.#repeats = isRepeat ? this.#repeats + 1 : 0;
    const steps = 2 ** ((this.#repeats - REPEATS.steady) / REPEATS.doubling);
    return Math.max(1, Math.floor(Math.min(steps, count / REPEATS_ACROSS)));
  }

  /** A tap goes round the ends of a list, and a held button stops at them. */
  move(index: number, direction: number, isRepeat: boolean, count: number): number {
    const next = index + direction * this.stepsOf(isRepeat, count);
    return isRepeat ? Math.max(0, Math.min(next, count - 1)) : (next + count) % count;
  }
}
