/** From what the buttons do to the presses that a screen gets. */
import type { Buttons, Display } from "../../mod.ts";
import type { Press } from "../screen.ts";
import { actionsFor } from "./actions.ts";

/** Resolves once the buttons are closed. */
export async function listen(buttons: Buttons, { care }: Display, onPress: (press: Press) => void): Promise<void> {
  const actions = actionsFor(buttons.names);
  /** Buttons that woke the display, and so do nothing else until they are pressed again. */
  const waking = new Set<string>();

  for await (const { name, kind } of buttons) {
    if (kind === "release") continue;
    if (kind === "press") waking.delete(name);
    if (care.light !== "bright") waking.add(name);

    care.wake();
    if (!waking.has(name)) onPress({ name, action: actions.get(name), isRepeat: kind === "repeat" });
  }
}
