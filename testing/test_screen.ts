import { Emulator, MockButtons, RecordingHal, VirtualClock } from "../mock/mod.ts";
import { type CheckedOptions, getPanel } from "../mod.ts";
import { png } from "../preview/encoders.ts";
import { type RunOptions, type Screen, start } from "../screens/mod.ts";
import { watchTexts } from "./texts.ts";

/** The options of `run`, without those about hardware. */
export interface TestScreenOptions extends Omit<RunOptions, "panel" | "board" | "bus" | "hal" | "buttons" | "clock"> {
  /** Default "ssd1306-128x64". */
  panel?: CheckedOptions["panel"];
  /** Their names. The default is a joystick: "up", "down", "left", "right" and "center". */
  buttons?: readonly string[];
  /** Is told of problems. Without it, a problem fails the test, such as a screen or a reading that throws. */
  warn?: (message: string) => void;
}

/** A screen under test. Each call resolves once its effect is on the glass. */
export interface ScreenTest extends AsyncDisposable {
  /** The panel, for `assertSnapshot` or its `state`. */
  readonly emulator: Emulator;
  /** The bus, to count its calls or make them fail. */
  readonly hal: RecordingHal;
  /** To press a button and release it in separate steps. */
  readonly buttons: MockButtons;
  /** The time that the screen goes by. */
  readonly clock: VirtualClock;
  /** Presses and releases each button in turn. */
  tap(...names: string[]): Promise<void>;
  /** Holds a button down, by default for a second, and releases it. */
  hold(name: string, ms?: number): Promise<void>;
  /** Lets time pass. It takes almost none. */
  wait(ms: number): Promise<void>;
  /** The text of the last frame, a line for each line. Text that is shortened or scrolls is whole, and a dark panel has none. */
  text(): string;
  /** The glass as a PNG file, enlarged by `scale`, which is 4 by default. */
  png(scale?: number): Promise<Uint8Array>;
  /** Stops the screen. */
  close(): Promise<void>;
}

const JOYSTICK = ["up", "down", "left", "right", "center"];

/** Starts a screen on the emulator, and resolves once its first frame is on the glass. */
export async function testScreen(screen: Screen, options: TestScreenOptions = {}): Promise<ScreenTest> {
  const { panel: given = "ssd1306-128x64", buttons: names = JOYSTICK } = options;
  const panel = typeof given === "string" ? getPanel(given) : given;
  const emulator = new Emulator(panel);
  const hal = new RecordingHal(emulator);
  const clock = new VirtualClock();
  const buttons = new MockButtons(names, { clock });

  const problems: Error[] = [];
  let cause: unknown;
  let readText = () => "";
  const running = await start({
    // A new emulator is dark, so an area has nothing to attach to.
    attach: false,
    ...options,
    panel,
    hal,
    clock,
    buttons,
    warn: options.warn ?? ((message) => problems.push(new Error(message, { cause }))),
    onOpen({ canvas }) {
      readText = watchTexts(canvas);
    },
    onError(error) {
      cause = error;
    },
  }, screen);

  function throwProblem(): void {
    const [first] = problems.splice(0);
    if (first) throw first;
  }

  async function wait(ms: number): Promise<void> {
    await clock.advance(ms);
    await running.drawn();
    throwProblem();
  }

  async function hold(name: string, ms = 1000): Promise<void> {
    await buttons.press(name);
    await clock.advance(ms);
    await buttons.release(name);
    await running.drawn();
    throwProblem();
  }

  async function tap(...pressed: string[]): Promise<void> {
    for (const name of pressed) await hold(name, 0);
  }

  async function close(): Promise<void> {
    await running.close();
    throwProblem();
  }

  // Readings that answer at once get their frame too.
  await wait(0).catch(async (error) => {
    await running.close();
    throw error;
  });

  return {
    emulator,
    hal,
    buttons,
    clock,
    tap,
    hold,
    wait,
    text: () => emulator.state.lit ? readText() : "",
    png: (scale = 4) => png(emulator.picture(), scale),
    close,
    [Symbol.asyncDispose]: close,
  };
}
