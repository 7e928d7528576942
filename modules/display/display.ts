import { argumentOf, checkCommand, type Command } from "../../chips/command.ts";
import { Bitmap } from "../../graphics/bitmap.ts";
import type { Adapter } from "../../hal/hal.ts";
import { copyOf, sameBytes } from "../../support/bytes.ts";
import { backgroundClock, type Clock } from "../../support/clock.ts";
import { OledError } from "../../support/errors.ts";
import { checkBus, type Panel } from "../panel.ts";
import { Care } from "./goal/care.ts";
import { Connection } from "./connection.ts";
import type { Driver, Goal } from "./driver.ts";
import { type Direction, EffectCommands, type ScrollCommands, type ScrollOptions } from "./goal/effects.ts";
import { checkOptions, type DisplayOptions } from "./options.ts";
import { orient, type Orientation } from "./goal/orientation.ts";
import { Settings } from "./goal/settings.ts";

/** A panel that was replugged between two frames fails no write, so with `reconnect` it is set up again this often. */
const SET_UP_AGAIN_MS = 5000;

const isContrast = ({ name }: { name: string }) => name === "contrast";

/**
 * A panel on a bus. Draw on `canvas`, then `flush()`. Calls may overlap; they reach the wire one at a time. A failed
 * write is retried, and then rejects with an `OledError`; the next call that succeeds puts everything right.
 *
 * ```ts
 * import { Display, getPanel } from "@oledkit/oled";
 * import { Emulator } from "@oledkit/oled/mock";
 *
 * const panel = getPanel("ssd1306-128x32");
 * await using display = await Display.open(new Emulator(panel), panel, { rotation: 180 });
 * display.canvas.text("Hello", 0, 0);
 * await display.flush();
 * ```
 */
export class Display implements AsyncDisposable {
  /** What to draw on. */
  readonly canvas: Bitmap;
  /** What it drives. */
  readonly panel: Panel;
  /** @internal For the loop of `screens`, which tells it of presses. */
  readonly care: Care;

  readonly #connection: Connection;
  readonly #clock: Clock;
  readonly #orientation: Orientation;
  readonly #settings: Settings;
  readonly #effects: EffectCommands;
  readonly #isPart: boolean;

  /** Missing while the panel is left as lit or as dark as it was found. */
  #power?: Goal["power"];
  #scroll?: ScrollCommands;
  #zoomed = false;
  /** The canvas's bytes as they were at the last flush. */
  #picture?: Uint8Array;
  /** A flush that has not started, which later ones can join. */
  #waiting?: Promise<void>;
  /** Shared by the jobs queued since the last `send`. The next one fixes their settings, so that its own come after. */
  #sinceSend: { commands?: Settings["commands"] } = {};
  #closing?: Promise<void>;
  /** When a changed picture is next sent with every setting. */
  #setUpDue = Infinity;

  private constructor(hal: Adapter, panel: Panel, options: DisplayOptions) {
    checkBus(panel, hal.busKind);
    checkOptions(panel, options);

    const { clock = backgroundClock } = options;
    this.panel = panel;
    this.#clock = clock;
    this.#orientation = orient(panel, options);
    this.canvas = new Bitmap(this.#orientation.canvas.width, this.#orientation.canvas.height);
    this.#settings = new Settings(panel, this.#orientation.commands, options);
    this.#effects = new EffectCommands(panel, this.#orientation, options);
    this.#connection = new Connection(hal, panel.chip, options, () => this.#goal(this.#power));
    this.#isPart = options.area !== undefined;
    if (hal.reconnection) this.#setUpDue = clock.now() + SET_UP_AGAIN_MS;

    this.care = new Care(options, (refresh) => refresh ? this.refresh() : this.#update());
  }

  /** @internal False while it waits for a panel to come back. */
  get isConnected(): boolean {
    return this.#connection.isConnected;
  }

  /** Powers a panel up, dark. The display owns `hal` from here on, and closes it, also if this fails. */
  static async open(hal: Adapter, panel: Panel, options: DisplayOptions = {}): Promise<Display> {
    try {
      const display = new Display(hal, panel, options);
      await display.#start(options);
      return display;
    } catch (error) {
      const explained = await hal.explainFailure?.(error) ?? error;
      await hal.close?.()?.catch(() => {});
      throw explained;
    }
  }

  /**
   * Shows the canvas as it is now, sending only what that takes. Resolves once that picture, or a later one, is on the
   * glass. While the panel sleeps, the picture is kept for when it wakes.
   */
  async flush(): Promise<void> {
    const changed = this.#takePicture();
    if (this.#waiting) return await this.#waiting;

    const stopWaiting = () => {
      if (this.#waiting === turn) this.#waiting = undefined;
    };
    const turn: Promise<void> = this.#inTurn((driver, goal) => {
      stopWaiting();
      return changed && this.#isSetUpDue() ? driver.refresh(goal) : driver.reach(goal);
    });

    this.#waiting = turn;
    try {
      await turn;
    } finally {
      stopWaiting();
    }
  }

  /** Sets the brightness, from 0 to 255. Even 0 is not dark; `sleep()` is. */
  async setContrast(level: number): Promise<void> {
    this.#checkOpen();
    this.#settings.setContrast(level);
    await this.#update();
  }

  /** Swaps lit and dark, on the chip. */
  async setInverted(inverted: boolean): Promise<void> {
    this.#checkOpen();
    this.#settings.setInverted(inverted);
    await this.#update();
  }

  /** Turns the glass and its supply off, and keeps the picture. */
  async sleep(): Promise<void> {
    await this.#setPower(this.#power === "off" ? "off" : "asleep");
  }

  /** Shows the last flushed picture again, after `sleep()` or `powerOff()`. */
  async wake(): Promise<void> {
    await this.#setPower("on");
  }

  /** Runs the power-down sequence. */
  async powerOff(): Promise<void> {
    await this.#setPower("off");
  }

  /** Resends every setting and the picture, without a blink. It mends noise and brown-outs. */
  async refresh(): Promise<void> {
    this.#checkOpen();
    await this.#inTurn((driver, goal) => driver.refresh(goal));
  }

  /** Has the chip scroll the picture round by itself. A changed frame stops it, redraws, and starts it again. */
  async startScroll(options: ScrollOptions): Promise<void> {
    this.#checkOpen();
    this.#scroll = this.#effects.scroll(options);
    this.#settings.claimScroll();
    await this.#update();
  }

  /** Stops a scroll and puts the picture back. */
  async stopScroll(): Promise<void> {
    this.#checkOpen();
    this.#scroll = undefined;
    this.#settings.claimScroll();
    await this.#update();
  }

  /** Moves the canvas one pixel along the panel's width and flushes it, with the chip doing the moving. */
  async scrollColumn(direction: Direction): Promise<void> {
    this.#checkOpen();
    const { command, across, dx, dy } = this.#effects.scrollColumn(direction);
    this.canvas.scroll(dx, dy);
    this.#takePicture();

    await this.#inTurn(async (driver, goal) => {
      await driver.scrollColumn(command, across, goal);
      await driver.reach(goal);
    });
  }

  /** Has the chip fade out, or out and in for ever. One step takes `frames`: 8, 16 and so on to 128. */
  async setFade(mode: "off" | "out" | "blink", options: { frames?: number } = {}): Promise<void> {
    this.#checkOpen();
    this.#settings.set(this.#effects.fade(mode, options.frames));
    await this.#update();
  }

  /** Has the chip stretch the first half of the panel's rows over all of them. */
  async setZoom(on: boolean): Promise<void> {
    this.#checkOpen();
    this.#settings.set(this.#effects.zoom(on));
    this.#zoomed = on;
    await this.#update();
  }

  /**
   * Sends commands of this display's chip, in their turn. A setting, such as `clock`, lasts as if the panel's init had
   * it. Addressing, the start line, scrolling, `display` and `lock` last until the display next updates the panel,
   * which then resends everything. After `powerOff()`, only the settings are kept, for `wake()`.
   *
   * ```ts
   * import { connect } from "@oledkit/oled";
   * import { clock } from "@oledkit/oled/chips/ssd1306";
   *
   * await using display = await connect({ panel: "ssd1306-128x64", bus: "emulator" });
   * await display.send(clock({ divider: 1, oscillator: 15 }));
   * ```
   *
   * @throws {OledError} For another chip's command, before anything is sent.
   */
  async send(...commands: readonly Command<never>[]): Promise<void> {
    this.#checkOpen();
    for (const command of commands) checkCommand(command, this.panel.chip.name);
    if (commands.length === 0) return;

    const { init, settings } = this.#goal(this.#power);
    this.#sinceSend.commands = { init, settings };
    this.#sinceSend = {};
    for (const command of commands) this.#settings.adopt(command);
    const zoom = argumentOf("zoom", commands);
    if (zoom !== undefined) this.#zoomed = zoom !== 0;

    // A later flush must come after these commands, so it cannot join one that is already queued.
    this.#waiting = undefined;
    // A dimmed panel stays dim, as it does with `setContrast`.
    const dimmed = this.care.light === "dim" ? this.#goal(this.#power).init.find(isContrast) : undefined;
    const sent = commands.map((command) => dimmed && isContrast(command) ? dimmed : command);
    await this.#inTurn((driver, goal) => driver.send(sent, goal));
  }

  /** Finishes what was asked, then lets go of the bus. The picture stays lit, addressed as other drivers expect. */
  close(): Promise<void> {
    this.care.close();
    this.#closing ??= this.#connection.close();
    return this.#closing;
  }

  /** The same as `close()`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #start({ attach = this.#isPart }: DisplayOptions): Promise<void> {
    if (!attach) {
      this.#power = "on";
      this.#keepPicture();
    }

    // Attaching changes nothing, so the settings that were named wait for the first call.
    const goal = this.#goal(this.#power);
    await this.#connection.open(attach ? { ...goal, settings: [] } : goal, attach);
    this.care.active();
    if (this.care.light !== "bright") await this.#update();
  }

  #isSetUpDue(): boolean {
    if (this.#setUpDue === Infinity || this.#clock.now() < this.#setUpDue) return false;

    this.#setUpDue = this.#clock.now() + SET_UP_AGAIN_MS;
    return true;
  }

  #checkOpen(): void {
    if (this.#closing) throw new OledError("closed", `The ${this.panel.id} display is closed: open it again to use it`);
  }

  /** Says whether it has changed. */
  #takePicture(): boolean {
    this.#checkOpen();
    if (this.#picture && sameBytes(this.#picture, this.canvas.bytes)) return false;

    this.#keepPicture();
    if (this.#power !== "asleep" && this.#power !== "off" && !this.care.onWake) this.care.active();
    return true;
  }

  /** A picture on the whole panel makes all of it this display's. One in an area only needs RAM to stand still. */
  #keepPicture(): void {
    const isFirst = !this.#picture;
    this.#picture = copyOf(this.canvas.bytes);
    if (!isFirst) return;
    if (this.#isPart) return this.#settings.claimScroll();

    this.#settings.claimAll();
    this.#power ??= "on";
  }

  #update(): Promise<void> {
    return this.#inTurn((driver, goal) => driver.reach(goal));
  }

  #setPower(power: Goal["power"]): Promise<void> {
    this.#checkOpen();
    this.#power = power;
    if (power === "on") this.care.active({ wakes: true });
    else this.care.stop();

    // A flush that is already queued belongs to the old state, so later ones must not join it.
    this.#waiting = undefined;
    return this.#update();
  }

  /** Queues a job. Its goal has the newest picture and settings, but the power state of the call that asked for it. */
  #inTurn(job: (driver: Driver, goal: Goal) => Promise<void>): Promise<void> {
    // Whoever puts the panel to sleep has to wake it.
    if (this.care.light === "dark") this.#power ??= "on";

    const power = this.#power;
    const sinceSend = this.#sinceSend;
    return this.#connection.run((driver) => job(driver, { ...this.#goal(power), ...sinceSend.commands }));
  }

  #goal(power: Goal["power"]): Goal {
    const { light, shift } = this.care;
    if (light !== "dark") this.#settings.setDimmed(light === "dim");
    const { init, settings } = this.#settings.commands;
    let picture = this.#picture;

    if (picture && (shift.dx !== 0 || shift.dy !== 0)) {
      const moved = new Bitmap(this.canvas.width, this.canvas.height);
      moved.bytes.set(picture);
      moved.scroll(shift.dx, shift.dy);
      picture = moved.bytes;
    }

    return {
      power: power === "on" && light === "dark" ? "asleep" : power,
      init,
      settings,
      scroll: this.#scroll,
      pinned: this.#isPart || this.#zoomed || this.#scroll !== undefined,
      frame: picture && this.#orientation.ramImageOf(picture),
    };
  }
}
