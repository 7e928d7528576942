/** The buttons on the page, and the keys that press them. */
import { blurWithin, byId, create, type Element, on, type UserEvent } from "./dom.ts";

export interface Keypad {
  /** By name. */
  readonly elements: Map<string, Element>;
  /** The name for each key. */
  readonly keys: Map<string, string>;
  readonly held: Set<string>;
  /** The name that each key is holding, by the key's code, since Shift may change what it types before its release. */
  readonly heldByKey: Map<string, string>;
  /** The last report. The next waits for it, so that they arrive in order. */
  reported: Promise<unknown>;
}

export function reportHeld(keypad: Keypad): void {
  const query = new URLSearchParams([...keypad.held].map((name) => ["down", name]));
  keypad.reported = keypad.reported.then(() => fetch(`/buttons?${query}`, { method: "POST" })).catch(() => {});
}

export function setHeld(keypad: Keypad, name: string, isDown: boolean): void {
  if (isDown === keypad.held.has(name)) return;

  if (isDown) keypad.held.add(name);
  else keypad.held.delete(name);
  keypad.elements.get(name)!.ariaPressed = String(isDown);
  reportHeld(keypad);
  // Whoever presses a button is done with the side controls, so the keys go back to the buttons.
  if (isDown) blurWithin(byId("controls"));
}

export function tap(keypad: Keypad, name: string): void {
  setHeld(keypad, name, true);
  setHeld(keypad, name, false);
}

/** The key is no part of the button's name. */
export function showKey(button: Element, key: string): void {
  const hint = create("kbd", key);
  hint.ariaHidden = "true";
  button.ariaKeyShortcuts = key;
  button.append(hint);
}

export function pressByPointer(keypad: Keypad, button: Element, name: string): void {
  const clickFollowsMs = 500;
  let releasedAt = -Infinity;

  on(button, "pointerdown", ({ pointerId }) => {
    button.setPointerCapture(pointerId);
    setHeld(keypad, name, true);
  });
  on(button, "pointerup pointercancel", ({ timeStamp }) => {
    if (keypad.held.has(name)) releasedAt = timeStamp;
    setHeld(keypad, name, false);
  });
  // A screen reader sends a click alone.
  on(button, "click", ({ timeStamp }) => {
    if (timeStamp - releasedAt > clickFollowsMs) tap(keypad, name);
    releasedAt = -Infinity;
  });
  // A click does not move the focus, so that Enter still selects afterwards. A long touch opens no menu.
  on(button, "mousedown contextmenu", (event) => event.preventDefault());
}

/** The button that Enter presses: the one that selects, or the only one beside an encoder's steps. */
export function enterButtonOf(names: readonly string[]): string | undefined {
  const switches = names.filter((name) => name !== "clockwise" && name !== "anticlockwise");
  if (switches.length === 1) return switches[0];
  return ["center", "select", "ok", "enter"].find((name) => names.includes(name));
}

export function addButton(keypad: Keypad, name: string, hasEnter: boolean): void {
  const onPad = new Map(Object.entries({ up: "ArrowUp", down: "ArrowDown", left: "ArrowLeft", right: "ArrowRight" }))
    .set("center", "Enter");
  const button = create("button", name);
  keypad.elements.set(name, button);
  if (hasEnter) keypad.keys.set("Enter", name);

  if (onPad.has(name)) {
    keypad.keys.set(onPad.get(name)!, name);
    button.style.gridArea = name;
    byId("pad").append(button);
  } else {
    const digit = [...keypad.elements.keys()].filter((each) => !onPad.has(each)).length;
    keypad.keys.set(String(digit), name);
    if (hasEnter) showKey(button, "Enter");
    else if (digit <= 9) showKey(button, String(digit));
    byId("others").append(button);
  }

  pressByPointer(keypad, button, name);
}

export function showButtons(keypad: Keypad, names: readonly string[]): void {
  if (JSON.stringify(names) === JSON.stringify([...keypad.elements.keys()])) return;

  for (const collection of [keypad.held, keypad.heldByKey, keypad.elements, keypad.keys]) collection.clear();
  for (const id of ["pad", "others"]) byId(id).replaceChildren();
  for (const name of names) addButton(keypad, name, name === enterButtonOf(names));
}

/** A notch of the wheel is one step. A touchpad's many small moves add up to one. */
export function turnByWheel(keypad: Keypad): void {
  const step = 50;
  let moved = 0;
  on(byId("stage"), "wheel", (event) => {
    if (!keypad.elements.has("clockwise") || event.ctrlKey) return;

    event.preventDefault();
    const isInPixels = event.deltaMode === 0;
    moved += isInPixels ? event.deltaY : step * Math.sign(event.deltaY);
    if (Math.abs(moved) < step) return;

    const name = moved > 0 ? "clockwise" : "anticlockwise";
    moved = 0;
    if (keypad.elements.has(name)) tap(keypad, name);
  });
}

/** The button that a key presses, unless the browser or the control that has the focus needs the key. */
export function buttonFor(keypad: Keypad, { key, target, altKey, ctrlKey, metaKey }: UserEvent): string | undefined {
  if (altKey || ctrlKey || metaKey) return undefined;

  const [focused] = [...keypad.elements].find(([_name, button]) => button === target) ?? [];
  if (focused !== undefined && (key === "Enter" || key === " ")) return focused;

  const { tagName } = target as Element;
  if (key === "Enter" && ["BUTTON", "SUMMARY", "INPUT", "SELECT"].includes(tagName)) return undefined;
  if (key.startsWith("Arrow") && tagName === "SELECT") return undefined;
  return keypad.keys.get(key);
}

export function pressByKeys(keypad: Keypad): void {
  const { heldByKey } = keypad;

  on(globalThis, "keydown", (event) => {
    const name = heldByKey.get(event.code) ?? buttonFor(keypad, event);
    if (name === undefined) return;

    event.preventDefault();
    heldByKey.set(event.code, name);
    setHeld(keypad, name, true);
  });

  on(globalThis, "keyup", (event) => {
    const name = heldByKey.get(event.code);
    if (name === undefined) return;

    event.preventDefault();
    heldByKey.delete(event.code);
    setHeld(keypad, name, false);
  });

  on(globalThis, "blur", () => {
    heldByKey.clear();
    for (const name of keypad.held) setHeld(keypad, name, false);
  });
}

export function createKeypad(): Keypad {
  const keypad: Keypad = {
    elements: new Map(),
    keys: new Map(),
    held: new Set(),
    heldByKey: new Map(),
    reported: Promise.resolve(),
  };

  pressByKeys(keypad);
  turnByWheel(keypad);
  // The program lets go of buttons that it hears no more of.
  setInterval(() => keypad.held.size > 0 && reportHeld(keypad), 400);
  return keypad;
}
