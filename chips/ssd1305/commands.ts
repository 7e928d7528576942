import { checkChoice, checkRange } from "../../support/checks.ts";
import { invalid } from "../../support/errors.ts";
import { codeFor, type Command, command, ownedBy } from "../command.ts";
import * as ranged from "../common/ranged.ts";
import type { DiagonalScroll, Scroll } from "../effects.ts";
import * as sinoWealth from "../sino_wealth/commands.ts";
import { columnWindowOf } from "../solomon/commands.ts";
import * as scrolling from "../solomon/scrolling.ts";

export * from "../common/commands.ts";
export * from "../solomon/pumpless.ts";

const own = ownedBy("ssd1305");

const SCROLL_FORMAT: scrolling.ScrollFormat = { pages: 8, intervals: [6, 32, 64, 128, 3, 4, 2], gap: [] };
const BANKS_AT_ONCE = 16;

/** `00` to `18`: the column, 0 to 131, in page mode. */
export function column(index: number): Command<"ssd1305"> {
  return own(ranged.column(index, 132));
}

/** `21`: the window's columns, 0 to 131, outside page mode. The pointer moves to the first. */
export function columnWindow(first: number, last: number): Command<"ssd1305"> {
  return own(columnWindowOf([first, last], 132));
}

/** `26`, `27`: sets up a sideways scroll of whole pages, by `step` columns up to 4. `frames` is 2 to 4, 6, 32, 64 or 128. */
export function scroll(setup: Omit<Scroll, "columns">, step = 1): Command<"ssd1305"> {
  const direction = checkChoice("direction", setup.direction, ["right", "left"] as const);
  return own(scrolling.stepped({ direction, pages: setup.pages, frames: setup.frames }, step, SCROLL_FORMAT));
}

/** `29`, `2A`: sets up a scroll that moves up, and sideways by `step` columns up to 4. */
export function diagonalScroll(setup: Omit<DiagonalScroll, "columns">, step = 1): Command<"ssd1305"> {
  checkRange("rows", setup.rows, [0, 63]);
  return own(scrolling.stepped(setup, step, SCROLL_FORMAT));
}

/** `82`: the brightness of the colour banks, 0 to 255. */
export function bankBrightness(level: number): Command<"ssd1305"> {
  return own(command("bankBrightness", 0x82, checkRange("bankBrightness", level, [0, 255])));
}

/** `91`: the width of the drive pulse, 32 to 64 clocks, for the main bank and for three colours. */
export function pulseWidths(widths: { main: number; a: number; b: number; c: number }): Command<"ssd1305"> {
  const codes = (["main", "a", "b", "c"] as const).map((name) => checkRange(name, widths[name], [32, 64]) - 1);
  return own(command("pulseWidths", 0x91, ...codes));
}

/** `92`, `93`: the colours of the 16 banks from `first` on. Banks 1 to 16 make up page 0, and the others page 1. */
export function bankColours(first: 1 | 17, colours: readonly ("a" | "b" | "c" | "d")[]): Command<"ssd1305"> {
  const opcode = codeFor("The first bank", first, { 1: 0x92, 17: 0x93 });
  if (colours.length !== BANKS_AT_ONCE) throw invalid(`bankColours takes 16 colours, not ${colours.length}`);

  const bytes = [0, 0, 0, 0];
  for (const [bank, colour] of colours.entries()) {
    bytes[bank >> 2] |= codeFor("A colour", colour, { a: 0, b: 1, c: 2, d: 3 }) << 2 * (bank % 4);
  }
  return own(command(`bankColours${first}`, opcode, ...bytes));
}

/** `AB`: the contrast and the colour banks' brightness in dim mode, each 0 to 255. */
export function dimMode({ contrast, brightness }: { contrast: number; brightness: number }): Command<"ssd1305"> {
  const levels = [checkRange("contrast", contrast, [0, 255]), checkRange("brightness", brightness, [0, 255])];
  return own(command("dimMode", 0xab, 0, ...levels));
}

/** `AC`: turns the outputs on in dim mode. `display("on")` leaves it. */
export function displayDim(): Command<"ssd1305"> {
  return own(command("display", 0xac));
}

/** `AD`: the controller for a DC-DC converter outside the chip. Off, VCC comes from another supply. */
export function converter(state: "off" | "on"): Command<"ssd1305"> {
  return own(command("converter", 0xad, codeFor("converter", state, { off: 0x8e, on: 0x8f })));
}

/** `D8`: whether the glass has areas of other colours, and whether it is driven in the low-power way. */
export function displayMode(mode: { areaColour: boolean; lowPower: boolean }): Command<"ssd1305"> {
  const colour = checkChoice("areaColour", mode.areaColour, [true, false]) ? 0x30 : 0;
  const power = checkChoice("lowPower", mode.lowPower, [true, false]) ? 0x05 : 0;
  return own(command("displayMode", 0xd8, colour | power));
}

/** `E0`, `EE`: between the two, reads leave the column alone; the end puts it back where it was. */
export function readModifyWrite(step: "begin" | "end"): Command<"ssd1305"> {
  return own(sinoWealth.readModifyWrite(step));
}
