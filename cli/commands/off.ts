import { connect } from "../../mod.ts";
import type { Command } from "../command.ts";
import { PICTURE, WIRING } from "../flags/flags.ts";
import { connectOptions } from "../flags/options.ts";

export const command: Command = {
  usage: "",
  words: { fewest: 0, most: 0 },
  example: "oled off --bus i2c:1",
  flags: [...WIRING, ...PICTURE],
  async run({ flags }) {
    await using display = await connect({ ...connectOptions(flags), attach: true });
    await display.powerOff();
  },
};
