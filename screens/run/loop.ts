/** The screens that are open on a display. The top one draws the frames, and gets the presses. */
import type { Buttons, Clock, Display, DisplayOptions, Font } from "../../mod.ts";
import { checkRange } from "../../support/checks.ts";
import { LONGEST_TIMER_MS, systemClock } from "../../support/clock.ts";
import { attachTo, type Context, type Overlay, type Press, type Screen } from "../screen.ts";
import { actionsFor } from "./actions.ts";
import { boundsOn } from "./bounds.ts";
import { Frames } from "./frames.ts";
import { listen } from "./presses.ts";
import { Warnings } from "./warnings.ts";

const RETRY_MS = 1000;
const HUNG_MS = 10_000;

export interface LoopOptions extends DisplayOptions {
  readonly buttons?: Buttons;
  readonly font?: Font;
  /** The time that the screens go by, in place of `clock`. */
  readonly frameClock?: Clock;
  onError?(error: unknown): void;
}

export class Loop {
  readonly frames: Frames;
  readonly warnings: Warnings;
  readonly #display: Display;
  readonly #options: LoopOptions;
  readonly #screens: Screen[];
  readonly #overlays = new Set<Overlay>();
  readonly #context: Context;
  readonly #ended: Promise<unknown>;
  /** Lets the loop go on though a screen's `draw` never ends. */
  #abandonFrame?: () => void;
  #drawing?: Screen;
  #stopping?: Promise<void>;

  constructor(display: Display, screen: Screen, options: LoopOptions) {
    const { buttons } = options;
    const clock = options.frameClock ?? options.clock ?? systemClock;
    this.frames = new Frames(clock);
    this.warnings = new Warnings(clock, options);
    this.#display = display;
    this.#options = options;
    this.#screens = [screen];
    this.#context = this.#makeContext(clock);

    const { care } = display;
    care.onWake = () => {
      this.frames.request();
      this.frames.wake();
    };

    attachTo(screen, this.#context);

    const onPress = (press: Press) => this.warnings.attempt(() => this.#press(press));
    this.#ended = Promise.all([
      Promise.resolve().then(() => this.frames.run(() => this.#draw(), () => care.light === "dark")),
      buttons && this.warnings.attempt(() => listen(buttons, display, onPress)),
    ]);
  }

  /** Ends the loop and closes the buttons, but leaves the display as it is. */
  stop(): Promise<void> {
    this.#stopping ??= Promise.resolve().then(async () => {
      await this.#options.buttons?.close();
      await this.#ended;
    });
    this.frames.stop();
    this.#abandonFrame?.();
    return this.#stopping;
  }

  #makeContext(clock: Clock): Context {
    const screens = this.#screens;
    const redraw = (afterMs?: number) => this.frames.request(afterMs);
    const onChange = () => {
      redraw();
      if (this.#top() !== this.#drawing) this.#abandonFrame?.();
    };

    return {
      ...boundsOn(this.#display, this.#options),
      actions: new Set(actionsFor(this.#options.buttons?.names ?? []).values()),
      get isNested() {
        return screens.length > 1;
      },
      now: () => clock.now(),
      redraw,
      open(screen) {
        screens.push(screen);
        onChange();
      },
      close() {
        if (screens.length === 1) return redraw();

        screens.pop();
        onChange();
      },
      wake: () => this.#display.care.wake(),
      setContrast: (level) => {
        checkRange("contrast", level, [0, 255]);
        if (!this.#stopping) this.warnings.attempt(() => this.#display.setContrast(level));
      },
      warn: (message, topic?: string) => this.warnings.warn(message, topic),
      font: this.#options.font,
      onText: (text, font) => this.warnings.checkText(text, font),
      cover: (overlay) => {
        this.#overlays.add(overlay);
        onChange();
      },
    };
  }

  /** The screen that shows. An alert or a notice keeps the panel lit for as long as it lasts. */
  #top(): Screen {
    let top: Overlay | undefined;
    for (const overlay of this.#overlays) {
      if (overlay.rank === 0) this.#overlays.delete(overlay);
      else if (overlay.rank > (top?.rank ?? 0)) top = overlay;
    }

    if (!this.#stopping) this.#display.care.hold(top !== undefined);
    return top ?? this.#screens.at(-1)!;
  }

  async #draw(): Promise<void> {
    const { canvas } = this.#display;
    const screen = this.#top();
    this.#drawing = screen;
    canvas.clear();

    const stopWatching = this.#watchForHang();
    const outcome = await new Promise<boolean | "abandoned">((resolve) => {
      this.#abandonFrame = () => resolve("abandoned");
      this.warnings.attempt(() => screen.draw(canvas, this.#context)).then(resolve);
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
    if (screen !== this.#screens.at(-1) && !this.#display.isConnected) return;

    this.frames.request();
    const result = screen.press?.(press, this.#context);
    const goesBack = press.action === "back" && !press.isRepeat && result !== true;
    if (goesBack && this.#screens.at(-1) === screen) this.#context.close();
    if (!(result instanceof Promise)) return;

    await result;
    this.frames.request();
  }
}
