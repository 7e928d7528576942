/** The screens that are open on a display. The top one draws the frames, and gets the presses. */
import type { Clock, Display, DisplayOptions, Font } from "../../mod.ts";
import { checkRange } from "../../support/checks.ts";
import { LONGEST_TIMER_MS, systemClock, waitAtMost } from "../../support/clock.ts";
import { Queue } from "../../support/queue.ts";
import { attachTo, type Context, type Overlay, type Press, type Screen } from "../screen.ts";
import type { Holds } from "./actions.ts";
import { boundsOn } from "./bounds.ts";
import type { ButtonSupply } from "./buttons.ts";
import { Controls } from "./controls.ts";
import { Frames } from "./frames.ts";
import { LongHold } from "./long_hold.ts";
import { Stack } from "./stack.ts";
import { Warnings } from "./warnings.ts";

const RETRY_MS = 1000;
const HUNG_MS = 10_000;
/** A commit that hangs must not keep the panel lit. */
const LAST_COMMIT_MS = 3000;

export interface LoopOptions extends DisplayOptions, ButtonSupply {
  readonly font?: Font;
  readonly holds?: Holds;
  readonly homeAfterMs?: number;
  /** The time that the screens go by, in place of `clock`. */
  readonly frameClock?: Clock;
  onLongHold?(): Promise<void>;
  onError?(error: unknown): void;
}

export class Loop {
  readonly frames: Frames;
  readonly warnings: Warnings;
  readonly #display: Display;
  readonly #options: LoopOptions;
  readonly #clock: Clock;
  readonly #stack: Stack;
  readonly #controls: Controls;
  readonly #bounds: Pick<Context, "box" | "bands">;
  readonly #contexts = new WeakMap<Screen, Context>();
  readonly #tasks = new Queue();
  readonly #ended: Promise<unknown>;
  /** Lets the loop go on though a screen's `draw` never ends. */
  #abandonFrame?: () => void;
  #cancelGoingHome?: () => void;
  #drawing?: Screen;
  #stopping?: Promise<void>;

  constructor(display: Display, screen: Screen, options: LoopOptions) {
    this.#clock = options.frameClock ?? options.clock ?? systemClock;
    this.frames = new Frames(this.#clock);
    this.warnings = new Warnings(this.#clock, options);
    this.#display = display;
    this.#options = options;
    this.#stack = new Stack(screen);
    this.#bounds = boundsOn(display, options);

    const context = this.#contextOf(screen);
    this.#controls = new Controls(display, {
      ...options,
      longHold: options.onLongHold && new LongHold(options.onLongHold, context),
      stack: this.#stack,
      onPress: (press) => this.warnings.attempt(() => this.#press(press)),
    });

    const { care } = display;
    care.onWake = () => {
      this.frames.request();
      this.frames.wake();
    };

    attachTo(screen, context);
    this.#ended = Promise.all([
      Promise.resolve().then(() => this.frames.run(() => this.#draw(), () => care.light === "dark")),
      this.warnings.attempt(() => this.#controls.listen()),
    ]);
  }

  /** Ends the loop and closes the buttons, but leaves the display as it is. */
  stop(): Promise<void> {
    this.#stopping ??= Promise.resolve().then(async () => {
      await this.#controls.close();
      await this.#ended;
      this.#cancelGoingHome?.();
      // An edit that is under way is committed.
      this.#stack.goHome();
      await waitAtMost(LAST_COMMIT_MS, this.#tasks.run(() => Promise.resolve()));
    });
    this.frames.stop();
    this.#abandonFrame?.();
    return this.#stopping;
  }

  #contextOf(screen: Screen): Context {
    if (!this.#contexts.has(screen)) this.#contexts.set(screen, this.#makeContext(screen));
    return this.#contexts.get(screen)!;
  }

  #makeContext(screen: Screen): Context {
    const stack = this.#stack;
    const actions = () => this.#controls.actions;
    return {
      ...this.#bounds,
      get actions() {
        return actions();
      },
      get isNested() {
        return stack.isNested;
      },
      now: () => this.#clock.now(),
      redraw: (afterMs) => this.frames.request(afterMs),
      tidy: (afterMs) => this.frames.tidy(afterMs),
      open: (other) => this.#open(other, { isChosen: false }),
      enter: (other) => this.#open(other, { isChosen: true }),
      close: () => {
        stack.close(screen);
        this.#onChange();
      },
      wake: () => this.#display.care.wake(),
      setContrast: (level) => {
        checkRange("contrast", level, [0, 255]);
        if (!this.#stopping) this.warnings.attempt(() => this.#display.setContrast(level));
      },
      warn: (message, topic?: string) => this.warnings.warn(message, topic),
      font: this.#options.font,
      onText: (text, font) => this.warnings.checkText(text, font),
      finishFirst: (task) => this.#tasks.run(() => task),
      cover: this.#cover,
    };
  }

  readonly #cover = (overlay: Overlay): void => {
    this.#stack.cover(overlay);
    this.#onChange();
  };

  #open(screen: Screen, how: { isChosen: boolean }): void {
    this.#stack.open(screen, how);
    this.#goHomeLater();
    this.#onChange();
  }

  #onChange(): void {
    this.frames.request();
    if (this.#top() !== this.#drawing) this.#abandonFrame?.();
  }

  #goHomeLater(): void {
    const { homeAfterMs = Infinity } = this.#options;
    if (homeAfterMs === Infinity || this.#stopping) return;

    this.#cancelGoingHome?.();
    this.#cancelGoingHome = this.#clock.after(Math.min(homeAfterMs, LONGEST_TIMER_MS), () => {
      this.#stack.goHome();
      this.#onChange();
    });
  }

  /** The screen that shows. An alert or a notice keeps the panel lit for as long as it lasts. */
  #top(): Screen {
    const { overlay, top } = this.#stack;
    if (!this.#stopping) this.#display.care.hold(overlay !== undefined);
    return overlay ?? top;
  }

  async #draw(): Promise<void> {
    const { canvas } = this.#display;
    const screen = this.#top();
    this.#drawing = screen;
    canvas.clear();

    const stopWatching = this.#watchForHang();
    const outcome = await new Promise<boolean | "abandoned">((resolve) => {
      this.#abandonFrame = () => resolve("abandoned");
      this.warnings.attempt(() => screen.draw(canvas, this.#contextOf(screen))).then(resolve);
    });
    stopWatching();
    // A screen that has just closed, or opened another, has drawn nothing worth sending.
    if (outcome === "abandoned") return;

    const isSent = await this.warnings.attempt(() => this.#display.flush());
    if (isSent && this.#display.isConnected) (screen as Partial<Overlay>).onSent?.();
    if (!outcome || !isSent) this.frames.request(RETRY_MS);
  }

  #watchForHang(): () => void {
    const { clock = systemClock } = this.#options;
    let cancel = clock.after(HUNG_MS, () => {
      this.warnings.warn("A screen has been drawing for 10 seconds: fetch slow data outside draw");
      // This keeps the program alive, so that the panel can still dim and sleep.
      cancel = clock.after(LONGEST_TIMER_MS, () => {});
    });
    return () => cancel();
  }

  /** A press that takes time, such as a restart, holds up neither the picture nor the next press. */
  async #press(press: Press): Promise<void> {
    const screen = this.#top();
    // Somebody who presses at a frozen panel has not read the alert.
    if (screen !== this.#stack.top && !this.#display.isConnected) return;

    this.frames.request();
    this.#goHomeLater();
    const context = this.#contextOf(screen);
    const result = screen.press?.(press, context);
    const goesBack = press.action === "back" && !press.isRepeat && result !== true;
    if (goesBack && this.#stack.top === screen) context.close();
    if (!(result instanceof Promise)) return;

    await result;
    this.frames.request();
  }
}
