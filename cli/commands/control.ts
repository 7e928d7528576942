/** The commands that change a panel's power or brightness, and leave its picture as it is. */
import { connect, type Display } from "../../mod.ts";
import { checkRange } from "../../support/checks.ts";
import { invalid } from "../../support/errors.ts";
import type { Command } from "../command.ts";
import { type Flags, PICTURE, WIRING } from "../flags/flags.ts";
import { connectOptions } from "../flags/options.ts";

async function change(flags: Flags, call: (display: Display) => Promise<void>): Promise<void> {
  await using display = await connect({ ...connectOptions(flags), attach: true });
  await call(display);
}

export const off: Command = {
  example: "oled off --bus i2c:1",
  flags: [...WIRING, ...PICTURE],
  run: ({ flags }) => change(flags, (display) => display.powerOff()),
};

export const on: Command = {
  ...off,
  example: "oled on --bus i2c:1",
  run({ flags }) {
    if (flags["vdd-pin"] === undefined) return change(flags, (display) => display.wake());
    throw invalid("A panel loses its picture when VDD is switched off: draw it again, as with oled text or oled image");
  },
};

export const contrast: Command = {
  usage: "LEVEL",
  example: "oled contrast 40 --bus i2c:1",
  flags: [...WIRING, ...PICTURE.filter((flag) => flag !== "contrast")],
  run({ words: [word], flags }) {
    if (word.trim() === "" || Number.isNaN(Number(word))) {
      throw invalid(`The contrast is a number from 0 to 255, not "${word}"`);
    }

    const level = checkRange("The contrast", Number(word), [0, 255]);
    return change(flags, (display) => display.setContrast(level));
  },
};
