/** From flags to the wiring of buttons. */
import type { ButtonWiring } from "../../mod.ts";
import { getBoard } from "../../modules/boards.ts";
import { invalid } from "../../support/errors.ts";
import type { Flags } from "./flags.ts";

/** For lines that are given with no name, in their order. */
const BARE_NAMES = ["next", "select", "back"];

function buttonsOf(list: string): Record<string, string> {
  const buttons = new Map<string, string>();
  for (const [index, entry] of list.split(",").entries()) {
    const [, name = BARE_NAMES[index], line] = /^\s*(?:([^=\s]+)\s*=)?\s*([^=\s]+)\s*$/.exec(entry) ?? [];
    if (!name || !line) throw invalid(`--buttons is a list of NAME=LINE, such as next=4,select=17, not "${list}"`);
    if (buttons.has(name)) throw invalid(`--buttons has two buttons named ${name}: give each its own name`);
    buttons.set(name, line);
  }
  return Object.fromEntries(buttons);
}

function encoderOf(lines: string): ButtonWiring["encoder"] {
  const [, a, b] = /^\s*([^,=\s]+)\s*,\s*([^,=\s]+)\s*$/.exec(lines) ?? [];
  if (!a || a === b) throw invalid(`--encoder is two different GPIO lines, such as 17,18, not "${lines}"`);
  return { a, b };
}

/** Whether any are named, or come with the board. An encoder alone has none. */
export function hasButtons({ buttons, board }: Flags): boolean {
  return buttons !== undefined || (board !== undefined && getBoard(board).inputs !== undefined);
}

export function buttonOptions({ buttons, encoder, "buttons-active-high": activeHigh }: Flags): ButtonWiring {
  return {
    buttons: buttons === undefined ? undefined : buttonsOf(buttons),
    encoder: encoder === undefined ? undefined : encoderOf(encoder),
    activeHigh,
  };
}
