import { connect } from "../../mod.ts";
import { checkRange } from "../../support/checks.ts";
import { invalid } from "../../support/errors.ts";
import type { Command } from "../command.ts";
import { PICTURE, WIRING } from "../flags/flags.ts";
import { connectOptions } from "../flags/options.ts";

export const command: Command = {
  usage: "LEVEL",
  words: { fewest: 1, most: 1 },
  example: "oled contrast 40 --bus i2c:1",
  flags: [...WIRING, ...PICTURE.filter((flag) => flag !== "contrast")],
  async run({ words: [word], flags }) {
    if (word.trim() === "" || Number.isNaN(Number(word))) {
      throw invalid(`The contrast is a number from 0 to 255, not "${word}"`);
    }

    const level = checkRange("The contrast", Number(word), [0, 255]);
    await using display = await connect({ ...connectOptions(flags), attach: true });
    await display.setContrast(level);
  },
};
