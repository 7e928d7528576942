/** From what the buttons do to the presses that a screen gets. */
import type { Buttons } from "../../mod.ts";
import type { Press } from "../screen.ts";
import type { Meanings } from "./actions.ts";

/** What follows a press, until its button is released. */
export interface Gesture {
  onRepeat?(): void;
  onRelease?(): void;
}

/** Repeats are counted, and not time, so that a program that was busy takes no tap for a hold. The third is at 600 ms. */
const REPEATS_IN_HOLD = 3;

/** It is a tap or a hold, and never both. `onHold` is called again with each further repeat. */
export function tapOrHold(onTap: () => void, onHold: (isFirst: boolean) => void): Required<Gesture> {
  let repeats = 0;
  return {
    onRepeat() {
      repeats++;
      if (repeats >= REPEATS_IN_HOLD) onHold(repeats === REPEATS_IN_HOLD);
    },
    onRelease() {
      if (repeats < REPEATS_IN_HOLD) onTap();
    },
  };
}

export function pressOf(name: string, { taps }: Meanings): Press {
  return { name, action: taps.get(name), isRepeat: false };
}

/** A button with no hold acts at once, and repeats. */
export function gestureOf(name: string, meanings: Meanings, onPress: (press: Press) => void): Gesture {
  const press = pressOf(name, meanings);
  const action = meanings.holds.get(name);
  if (action) return tapOrHold(() => onPress(press), (isFirst) => isFirst && onPress({ ...press, action }));

  onPress(press);
  return { onRepeat: () => onPress({ ...press, isRepeat: true }) };
}

/** Resolves once the buttons are closed. */
export async function listen(
  buttons: Buttons,
  begin: (name: string) => Gesture,
  onActivity: () => void,
): Promise<void> {
  const gestures = new Map<string, Gesture>();
  for await (const { name, kind } of buttons) {
    if (kind === "press") gestures.set(name, begin(name));
    else if (kind === "repeat") gestures.get(name)?.onRepeat?.();
    else gestures.get(name)?.onRelease?.();

    if (kind === "release") gestures.delete(name);
    else onActivity();
  }
}
