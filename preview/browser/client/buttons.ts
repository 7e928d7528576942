/** The buttons on the page, and the keys that press them. */
import { byId, create, type Element, on } from "./dom.ts";

export interface Keypad {
  /** By name. */
  readonly elements: Map<string, Element>;
  /** The name for each key. */
  readonly keys: Map<string, string>;
  readonly held: Set<string>;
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
}

/** The key is no part of the button's name. */
export function showKey(button: Element, key: string): void {
  const hint = create("kbd", key);
  hint.ariaHidden = "true";
  button.ariaKeyShortcuts = key;
  button.append(hint);
}

export function addButton(keypad: Keypad, name: string): void {
  const onPad = new Map(Object.entries({ up: "ArrowUp", down: "ArrowDown", left: "ArrowLeft", right: "ArrowRight" }))
    .set("center", "Enter");
  const button = create("button", name);
  keypad.elements.set(name, button);

  if (onPad.has(name)) {
    keypad.keys.set(onPad.get(name)!, name);
    button.style.gridArea = name;
    byId("pad").append(button);
  } else {
    const digit = [...keypad.elements.keys()].filter((each) => !onPad.has(each)).length;
    keypad.keys.set(String(digit), name);
    if (digit <= 9) showKey(button, String(digit));
    byId("others").append(button);
  }

  on(button, "pointerdown", ({ pointerId }) => {
    button.setPointerCapture(pointerId);
    setHeld(keypad, name, true);
  });
  // A click does not move the focus, so that Enter still presses the centre afterwards.
  on(button, "mousedown", (event) => event.preventDefault());
  on(button, "pointerup pointercancel blur", () => setHeld(keypad, name, false));
  on(
    button,
    "keydown keyup",
    ({ key, type }) => [" ", "Enter"].includes(key) && setHeld(keypad, name, type === "keydown"),
  );
}

export function showButtons(keypad: Keypad, names: readonly string[]): void {
  if (JSON.stringify(names) === JSON.stringify([...keypad.elements.keys()])) return;

  for (const collection of [keypad.held, keypad.elements, keypad.keys]) collection.clear();
  for (const id of ["pad", "others"]) byId(id).replaceChildren();
  for (const name of names) addButton(keypad, name);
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
    if (keypad.elements.has(name)) { for (const isDown of [true, false]) setHeld(keypad, name, isDown); }
  });
}

export function createKeypad(): Keypad {
  const keypad: Keypad = { elements: new Map(), keys: new Map(), held: new Set(), reported: Promise.resolve() };

  on(globalThis, "keydown keyup", (event) => {
    const name = keypad.keys.get(event.key);
    const isDown = event.type === "keydown";
    const { tagName } = event.target as Element;
    const isForControl = tagName === "SELECT" ||
      (event.key === "Enter" && ["BUTTON", "SUMMARY", "INPUT"].includes(tagName));
    const isForBrowser = event.altKey || event.ctrlKey || event.metaKey || isForControl;
    if (name === undefined || (isForBrowser && (isDown || !keypad.held.has(name)))) return;

    event.preventDefault();
    setHeld(keypad, name, isDown);
  });

  on(globalThis, "blur", () => keypad.held.forEach((name) => setHeld(keypad, name, false)));
  turnByWheel(keypad);
  // The program lets go of buttons that it hears no more of.
  setInterval(() => keypad.held.size > 0 && reportHeld(keypad), 400);
  return keypad;
}
