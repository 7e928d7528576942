/** The little of the DOM that the page uses. JSR does not let a package bring in the DOM's own types. */

export interface Context {
  fillStyle: string;
  globalAlpha: number;
  fillRect(x: number, y: number, width: number, height: number): void;
}

export interface UserEvent extends Event {
  readonly key: string;
  readonly code: string;
  readonly deltaY: number;
  readonly deltaMode: number;
  readonly pointerId: number;
  readonly altKey: boolean;
  readonly ctrlKey: boolean;
  readonly metaKey: boolean;
}

/** Any element, with what the kinds on the page have. */
export interface Element extends EventTarget {
  textContent: string;
  value: string;
  checked: boolean;
  hidden: boolean;
  disabled: boolean;
  ariaPressed: string;
  ariaHidden: string;
  ariaKeyShortcuts: string;
  width: number;
  height: number;
  href: string;
  download: string;
  readonly tagName: string;
  readonly clientWidth: number;
  readonly style: Record<string, string>;
  append(child: Element): void;
  replaceChildren(...children: Element[]): void;
  contains(other: Element): boolean;
  blur(): void;
  click(): void;
  setPointerCapture(pointerId: number): void;
  getContext(kind: "2d"): Context;
  toDataURL(): string;
}

declare const document: {
  getElementById(id: string): Element;
  createElement(tag: string): Element;
  readonly activeElement: Element;
};

export function byId(id: string): Element {
  return document.getElementById(id);
}

export function blurWithin(parent: Element): void {
  if (parent.contains(document.activeElement)) document.activeElement.blur();
}

/** The only way in which the program's words reach the page, so that they are never markup. */
export function withText(element: Element, text: string): Element {
  // Setting the same again would undo a selection.
  if (element.textContent !== text) element.textContent = text;
  return element;
}

export function create(tag: string, text = ""): Element {
  return withText(document.createElement(tag), text);
}

export function on(target: EventTarget, types: string, listener: (event: UserEvent) => void): void {
  for (const type of types.split(" ")) target.addEventListener(type, listener as EventListener);
}
