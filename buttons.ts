import { ButtonQueue, type Buttons, type ButtonWiring, namesOf } from "./hal/buttons.ts";
import { type BoardId, busFor, getBoard } from "./modules/boards.ts";
import { checkChoice } from "./support/checks.ts";
import { invalid } from "./support/errors.ts";
import { needDeno } from "./support/runtime.ts";

/** Which buttons, and where. The options that are not about their wiring are as for `connect`, so one object serves both. */
export interface ButtonOptions extends ButtonWiring {
  /** A product whose buttons are known, such as "waveshare-1.3-hat". */
  board?: BoardId;
  /** With a panel, but no `board` and no real `bus`, the display is emulated, and so no line is used. */
  panel?: unknown;
  /** With "browser", and no real `bus`, the buttons are on the display's page. */
  preview?: boolean | "browser";
  /** That page's port. */
  port?: number;
  /** With "emulator", no line is used. */
  bus?: string;
  /** With this, and no real `bus`, no line is used. */
  out?: string;
}

/** Options that say nothing of a display are for real buttons. */
function isEmulated(options: ButtonOptions): boolean {
  const { board, bus, panel, out, preview } = options;
  const isAboutDisplay = (board ?? bus ?? panel ?? out) !== undefined || Boolean(preview);
  return isAboutDisplay && busFor(options) === "emulator";
}

function wiringOf({ board, buttons, activeHigh, pull, encoder }: ButtonOptions): ButtonWiring {
  const preset = buttons === undefined && board !== undefined ? getBoard(board).inputs : undefined;
  if (pull !== undefined) checkChoice("pull", pull, ["up", "down", "none"]);
  return {
    buttons: buttons ?? preset?.buttons,
    activeHigh: activeHigh ?? preset?.activeHigh,
    pull: pull ?? preset?.pull,
    encoder,
  };
}

/**
 * Opens buttons on GPIO lines, with pulls and debouncing, or on the browser's page. With any other emulated display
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
  const wiring = wiringOf(options);
  const names = namesOf(wiring);
  if (names.length === 0) {
    throw invalid(
      `${options.board ?? "This"} has no buttons: name yours and their lines, as in { buttons: { up: 17 } }`,
    );
  }

  if (!isEmulated(options)) {
    needDeno("Reading GPIO buttons");
    const { openGpioButtons } = await import("./hal/linux/gpio/buttons.ts");
    return openGpioButtons(wiring);
  }

  if (options.preview === "browser") {
    needDeno("The browser preview");
    const { pageButtons } = await import("./preview/browser/page.ts");
    return await pageButtons(options.port, names);
  }

  const idle = new ButtonQueue(names, {});
  await idle.close();
  return idle;
}
