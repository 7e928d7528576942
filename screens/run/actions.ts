/** Gives each button a meaning, so that one screen works with a joystick, an encoder or one button. */
import { checkChoice } from "../../support/checks.ts";
import type { Action } from "../screen.ts";

/** By the name of a button. */
export type Holds = Readonly<Record<string, Action | undefined>>;

export interface Meanings {
  readonly taps: ReadonlyMap<string, Action>;
  readonly holds: ReadonlyMap<string, Action>;
  /** The button that selects, or else the only one. */
  readonly main?: string;
}

const ACTIONS = ["up", "down", "left", "right", "next", "previous", "select", "back"] as const;

export const TURNS = ["clockwise", "anticlockwise"];

const BY_NAME = new Map<string, Action>([
  ...ACTIONS.map((name) => [name, name] as const),
  ["center", "select"],
  ["ok", "select"],
  ["enter", "select"],
  ["clockwise", "next"],
  ["anticlockwise", "previous"],
]);

/** Of two buttons, whatever their names, one must move on and the other select. */
function forTwo([first, second]: readonly string[]): Map<string, Action> {
  const isSwapped = BY_NAME.get(first) === "select" || ["down", "next"].includes(second);
  return new Map([[isSwapped ? second : first, "next"], [isSwapped ? first : second, "select"]]);
}

/** Buttons with other names take what is missing, in their order: moving on, selecting, and going back. */
export function actionsFor(names: readonly string[]): Map<string, Action> {
  if (names.length === 2 && !names.includes("clockwise")) return forTwo(names);

  const actions = new Map<string, Action>();
  const spare: string[] = [];
  for (const name of names) {
    if (BY_NAME.has(name)) actions.set(name, BY_NAME.get(name)!);
    else spare.push(name);
  }

  const given = new Set(actions.values());
  if (given.has("down")) given.add("next");
  const missing = (["next", "select", "back"] as const).filter((action) => !given.has(action));
  for (const [index, name] of spare.slice(0, missing.length).entries()) actions.set(name, missing[index]);
  return actions;
}

export function checkHolds(holds: Holds, names: readonly string[]): void {
  for (const [name, action] of Object.entries(holds)) {
    if (names.length > 0) checkChoice("A button in holds", name, names);
    if (action) checkChoice(`The hold of ${name}`, action, ACTIONS);
  }
}

/** Unless `given` says otherwise, holding the only button selects, and holding a knob's switch goes back. */
export function meaningsFor(names: readonly string[], given?: Holds): Meanings {
  const taps = actionsFor(names);
  const buttons = names.filter((name) => !TURNS.includes(name));
  const main = buttons.length === 1 ? buttons[0] : buttons.find((name) => taps.get(name) === "select");

  const holds = new Map(Object.entries(given ?? {}).filter((entry): entry is [string, Action] => Boolean(entry[1])));
  if (!given && main !== undefined) {
    if (names.length === 1 || taps.get(main) !== "select") holds.set(main, "select");
    else if (buttons.length < names.length && ![...taps.values()].includes("back")) holds.set(main, "back");
  }

  // Whatever its name, the only button must be able to move.
  if (names.length === 1 && holds.get(names[0]) === "select") taps.set(names[0], "next");
  return { taps, holds, main };
}
