/** The loop that runs screens on a display. It sleeps until a frame is due, a button is pressed or the light changes. */
import type { Buttons, Clock, Display, DisplayOptions } from "../../mod.ts";
import { checkRange } from "../../support/checks.ts";
import { Sleeper, systemClock } from "../../support/clock.ts";
import { messageOf } from "../../support/errors.ts";
import type { Context, Press, Screen } from "../screen.ts";
import { actionsFor } from "./actions.ts";
import { boundsOn } from "./bounds.ts";
import { type IdlePolicy, type Light, Lighting } from "./idle.ts";

/** A screen that is running. */
export interface Running extends AsyncDisposable {
  /** Resolves once every frame that is due now is on the glass. */
  drawn(): Promise<void>;
  /** Powers the panel down, unless it has only an area of it, and lets go of the display and the buttons. */
  close(): Promise<void>;
}

const RETRY_MS = 1000;
/** A screen that always asks for another frame at once gets one this often. */
const SHORTEST_FRAME_MS = 10;
const WARN_AGAIN_MS = 3_600_000;
const MOST_WARNINGS = 100;

export interface Devices {
  readonly display: Display;
  readonly buttons?: Buttons;
  /** Whether closing powers the panel down. */
  readonly powersDown?: boolean;
}

export class Loop implements Running {
  readonly #display: Display;
  readonly #buttons?: Buttons;
  readonly #powersDown: boolean;
  readonly #options: DisplayOptions;
  readonly #idlePolicy: IdlePolicy;
  readonly #lighting: Lighting;
  readonly #clock: Clock;
  readonly #sleeper: Sleeper;
  readonly #screens: Screen[];
  readonly #context: Context;
  readonly #warnedAt = new Map<string, number>();
  readonly #ended: Promise<unknown>;

  #frameDueAt = -Infinity;
  #inputAt: number;
  #hasBeenWoken = false;
  #drawsInDark = false;
  #light: Light = "bright";
  /** Whether something has happened that the loop has not looked at yet. */
  #hasNews = true;
  #caughtUp = Promise.withResolvers<void>();
  #isAsleep = false;
  /** Lets the loop end though a screen's `draw` never does. */
  #abandonFrame?: () => void;
  #stopping?: Promise<void>;
  #closing?: Promise<void>;

  constructor(
    { display, buttons, powersDown = false }: Devices,
    screen: Screen,
    idlePolicy: IdlePolicy,
    options: DisplayOptions,
  ) {
    this.#display = display;
    this.#buttons = buttons;
    this.#powersDown = powersDown;
    this.#options = options;
    this.#idlePolicy = idlePolicy;
    this.#clock = options.clock ?? systemClock;
    this.#sleeper = new Sleeper(this.#clock);
    this.#screens = [screen];
    this.#inputAt = this.#clock.now();
    this.#lighting = new Lighting(display, options);
    this.#context = this.#makeContext();
    this.#ended = Promise.all([Promise.resolve().then(() => this.#run()), this.#attempt(() => this.#listen())]);
  }

  async drawn(): Promise<void> {
    while (!this.#stopping && (this.#hasNews || !this.#isAsleep)) await this.#caughtUp.promise;
  }

  /** Resolves once no frame is due at all, as for a single still page. */
  async still(): Promise<void> {
    // Only a frame can tell, so a panel that is dark gets one too.
    this.#drawsInDark = true;
    this.#notify();
    await this.drawn();
    while (!this.#stopping && this.#frameDueAt < Infinity) await this.#caughtUp.promise;
  }

  /** Ends the loop and closes the buttons, but leaves the display as it is. */
  stop(): Promise<void> {
    this.#stopping ??= Promise.resolve().then(async () => {
      try {
        await this.#buttons?.close();
        await this.#ended;
        // The rest of the panel may be another program's.
        if (this.#options.area) await this.#attempt(() => this.#lighting.set("bright"));
      } finally {
        this.#caughtUp.resolve();
      }
    });
    this.#notify();
    this.#abandonFrame?.();
    return this.#stopping;
  }

  close(): Promise<void> {
    this.#closing ??= this.stop().finally(async () => {
      if (this.#powersDown) await this.#attempt(() => this.#display.powerOff());
      await this.#display.close();
    });
    return this.#closing;
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #makeContext(): Context {
    const screens = this.#screens;
    return {
      ...boundsOn(this.#display, this.#options),
      actions: new Set(actionsFor(this.#buttons?.names ?? []).values()),
      get isNested() {
        return screens.length > 1;
      },
      now: () => this.#clock.now(),
      redraw: (afterMs = 0) => this.#redraw(afterMs),
      open: (screen) => {
        screens.push(screen);
        this.#redraw(0);
      },
      close: () => {
        if (screens.length > 1) screens.pop();
        this.#redraw(0);
      },
      wake: () => this.#wake(),
      setContrast: (level) => {
        this.#lighting.contrast = checkRange("contrast", level, [0, 255]);
        this.#notify();
      },
      warn: (message) => this.#warn(message),
    };
  }

  #notify(): void {
    this.#hasNews = true;
    this.#sleeper.wake();
  }

  #redraw(afterMs: number): void {
    const dueAt = this.#clock.now() + afterMs;
    if (!(dueAt < this.#frameDueAt)) return;

    this.#frameDueAt = dueAt;
    if (this.#isAsleep) this.#notify();
  }

  #wake(): void {
    this.#inputAt = this.#clock.now();
    this.#hasBeenWoken = true;
    if (this.#isAsleep || this.#light !== "bright") this.#notify();
  }

  #warn(message: string): void {
    const { warn = console.warn } = this.#options;
    const now = this.#clock.now();
    if (now < (this.#warnedAt.get(message) ?? -Infinity) + WARN_AGAIN_MS) return;

    if (this.#warnedAt.size === MOST_WARNINGS) this.#warnedAt.clear();
    this.#warnedAt.set(message, now);
    warn(message);
  }

  /** Nothing that a screen or the bus does may end the loop. Says whether the step succeeded. */
  async #attempt(step: () => unknown): Promise<boolean> {
    try {
      await step();
      return true;
    } catch (error) {
      this.#warn(messageOf(error));
      return false;
    }
  }

  #lightNow(): { light: Light; forMs: number } {
    return this.#idlePolicy.after(this.#clock.now() - this.#inputAt, this.#hasBeenWoken);
  }

  async #run(): Promise<void> {
    for (let rounds = 1; !this.#stopping; rounds++) {
      this.#hasNews = false;
      const { light, forMs } = this.#lightNow();
      this.#light = light;
      const lightDueAt = this.#clock.now() + forMs;
      const mayDraw = light !== "dark" || this.#drawsInDark;
      this.#drawsInDark = false;
      if (mayDraw && this.#clock.now() >= this.#frameDueAt) await this.#draw();
      const isLightRight = await this.#attempt(() => this.#lighting.set(light));

      const dueAt = Math.min(lightDueAt, light === "dark" ? Infinity : this.#frameDueAt);
      const ms = Math.min(dueAt - this.#clock.now(), isLightRight ? Infinity : RETRY_MS);
      const isDue = this.#hasNews || ms <= 0;
      if (isDue && rounds < 3) continue;

      rounds = 0;
      await this.#sleep(isDue ? SHORTEST_FRAME_MS : ms);
    }
  }

  async #sleep(ms: number): Promise<void> {
    this.#hasNews = false;
    this.#isAsleep = true;
    this.#caughtUp.resolve();
    this.#caughtUp = Promise.withResolvers();
    if (!this.#stopping) await this.#sleeper.sleep(ms);
    this.#isAsleep = false;
  }

  async #draw(): Promise<void> {
    const { canvas } = this.#display;
    const screen = this.#screens.at(-1)!;
    this.#frameDueAt = Infinity;
    canvas.clear();

    const isDrawn = await new Promise((resolve) => {
      this.#abandonFrame = () => resolve(false);
      this.#attempt(() => screen.draw(canvas, this.#context)).then(resolve);
    });
    // A screen that has just closed, or opened another, has drawn nothing worth sending.
    if (this.#stopping || screen !== this.#screens.at(-1)) return;

    const isSent = await this.#attempt(() => this.#display.flush());
    if (!isDrawn || !isSent) this.#redraw(RETRY_MS);
  }

  async #listen(): Promise<void> {
    const actions = actionsFor(this.#buttons?.names ?? []);
    /** Buttons that woke the display, and so do nothing else until they are pressed again. */
    const waking = new Set<string>();

    for await (const { name, kind } of this.#buttons ?? []) {
      if (kind === "release") continue;
      if (kind === "press") waking.delete(name);
      if (this.#lightNow().light !== "bright") waking.add(name);

      this.#wake();
      if (!waking.has(name)) {
        this.#attempt(() => this.#press({ name, action: actions.get(name), isRepeat: kind === "repeat" }));
      }
    }
  }

  /** A press that takes time, such as a restart, holds up neither the picture nor the next press. */
  async #press(press: Press): Promise<void> {
    const screen = this.#screens.at(-1)!;
    this.#redraw(0);
    const result = screen.press?.(press, this.#context);
    const goesBack = press.action === "back" && !press.isRepeat && result !== true;
    if (goesBack && this.#screens.at(-1) === screen) this.#context.close();
    if (!(result instanceof Promise)) return;

    await result;
    this.#redraw(0);
  }
}
