import { ButtonQueue, type Buttons } from "./hal/buttons.ts";
import type { LineName } from "./hal/wiring.ts";
import { getBoard } from "./modules/boards.ts";
import { invalid } from "./support/errors.ts";
import { needDeno } from "./support/runtime.ts";

/** Which buttons, and where. All but `buttons` are as for `connect`, so one object serves both. */
export interface ButtonOptions {
  /** A product whose buttons are known, such as "waveshare-1.3-hat". */
  board?: string;
  /** Each button's name and its Linux GPIO line, in place of a board's. A button joins its line to ground. */
  buttons?: Readonly<Record<string, LineName>>;
  /** With "browser", and no real `bus`, the buttons are on the display's page. */
  preview?: boolean | "browser";
  /** That page's port. */
  port?: number;
  /** With "emulator", no line is used. */
  bus?: string;
  /** With this, and no real `bus`, no line is used. */
  out?: string;
}

/**
 * Opens buttons on GPIO lines, with pull-ups and debouncing, or on the browser's page. With any other emulated display
 * nothing presses them, and a loop that reads them ends at once.
 *
 * ```ts
 * await using buttons = await openButtons({ board: "waveshare-1.3-hat", bus: "emulator" });
 * for await (const { name, kind } of buttons) console.log(name, kind);
 * ```
 *
 * @throws {OledError} With the cause and the remedy.
 */
export async function openButtons(options: ButtonOptions): Promise<Buttons> {
  const { board, bus, out, preview, port } = options;
  const lines = options.buttons ?? (board === undefined ? {} : getBoard(board).buttons);
  const names = Object.keys(lines);
  if (names.length === 0) {
    throw invalid(`${board ?? "This"} has no buttons: name yours and their lines, as in { buttons: { up: 17 } }`);
  }

  if (preview === "browser" && (bus ?? "emulator") === "emulator") {
    needDeno("The browser preview");
    const { pageButtons } = await import("./preview/browser/page.ts");
    return await pageButtons(port, names);
  }

  if (bus === "emulator" || (bus === undefined && out !== undefined)) {
    const idle = new ButtonQueue(names, {});
    await idle.close();
    return idle;
  }

  needDeno("Reading GPIO buttons");
  const { openGpioButtons } = await import("./hal/linux/gpio/buttons.ts");
  return openGpioButtons(lines);
}
