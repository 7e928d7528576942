/** Gives each button a meaning, so that one screen works with a joystick, an encoder or two buttons. */
import type { Action } from "../screen.ts";

const BY_NAME = new Map<string, Action>([
  ...(["up", "down", "left", "right", "next", "previous", "select", "back"] as const).map((name) =>
    [name, name] as const
  ),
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
