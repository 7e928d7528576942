/** What a screen is, and what it may ask of the loop that runs it. */
import type { Bitmap, Box, Font } from "../mod.ts";

/** What a press means, whatever the buttons are called. An encoder gives "next" and "previous". */
export type Action = "up" | "down" | "left" | "right" | "next" | "previous" | "select" | "back";

/** A button that was pressed, or that is held and repeats. */
export interface Press {
  /** The button's own name. */
  readonly name: string;
  /** Missing for a button that is left over. */
  readonly action?: Action;
  /** Whether it has been held since an earlier press. */
  readonly isRepeat: boolean;
}

/** What a screen knows of its display. It may be kept, and used at any time. */
export interface Context {
  /** Where to draw so that the burn-in shift loses nothing. */
  readonly box: Box;
  /** The same, in two parts where the glass may have two colours. No line of text should cross from one to the other. */
  readonly bands: readonly Box[];
  /** The actions that a tap of the buttons can give. */
  readonly actions: ReadonlySet<Action>;
  /** Whether the screen that shows now was opened from another. */
  readonly isNested: boolean;
  /** Milliseconds since any fixed moment. */
  now(): number;
  /** Asks for another frame, at once or after a time. Without it, the next frame comes after the next press. */
  redraw(afterMs?: number): void;
  /** Shows another screen, until that closes. */
  open(screen: Screen): void;
  /** Closes the screen that was given this context, if it is still open. Any that were opened over it stay. */
  close(): void;
  /** Lights a display that has dimmed or slept, as a press would. */
  wake(): void;
  /** Sets the brightness from 0 to 255, which dimming then starts from. */
  setContrast(level: number): void;
  /** Reports a problem. The same message is passed on once an hour at most. */
  warn(message: string): void;
  /** @internal For the letters that the built-in fonts lack. */
  readonly font?: Font;
  /** @internal Is told of each text that pages and menus draw. */
  onText?(text: string, font: Font): void;
  /** @internal Asks for a frame that is not worth keeping the tool running for. */
  tidy?(afterMs: number): void;
  /** @internal Opens a screen that a person chose, which `homeAfterMs` therefore closes. */
  enter?(screen: Screen): void;
  /** @internal The loop waits a while for this before it ends. */
  finishFirst?(task: Promise<void>): void;
  /** @internal Lays a screen over all others, for as long as it has a rank. */
  cover?(overlay: Overlay): void;
}

/** @internal Of several, the one with the highest rank shows. With none, it has nothing to show. */
export interface Overlay extends Screen {
  readonly rank: number;
  /** Its last frame has reached the panel. */
  onSent?(): void;
}

/** @internal A screen with this method is told of its loop before it is opened, so that its alerts show from the start. */
export const attach: unique symbol = Symbol("attach");

/** @internal */
export function attachTo(screen: Screen | undefined, context: Context): void {
  (screen as { [attach]?(context: Context): void } | undefined)?.[attach]?.(context);
}

/** @internal Menus, questions and inputs have this method. It is called when they close, or are left alone. */
export const onLeave: unique symbol = Symbol("onLeave");

/** @internal It is true for pages that open other screens. */
export const opensScreens: unique symbol = Symbol("opensScreens");

/** @internal */
export function enter(screen: Screen, context: Context): void {
  if (context.enter) context.enter(screen);
  else context.open(screen);
}

/** @internal */
export function isMenu(screen: Screen): boolean {
  return onLeave in screen;
}

/** @internal */
export function leave(screen: Screen): void {
  (screen as { [onLeave]?(): void })[onLeave]?.();
}

/** @internal */
export function leadsToMenus(screen: Screen): boolean {
  return isMenu(screen) || Boolean((screen as { [opensScreens]?: boolean })[opensScreens]);
}

/** Something that draws, and may take presses. */
export interface Screen {
  /** Draws on a canvas that has been cleared. */
  draw(canvas: Bitmap, context: Context): unknown;
  /** A frame follows. A "back" also closes the screen, unless this returns true. */
  press?(press: Press, context: Context): unknown;
}
