import { connect } from "../../mod.ts";
import type { Command } from "../command.ts";
import { PICTURE, WIRING } from "../flags.ts";
import { connectOptions } from "../options.ts";

export const command: Command = {
  usage: "",
  words: [0, 0],
  example: "oled off --bus i2c:1",
  flags: [...WIRING, ...PICTURE],
  async run({ flags }) {
    await using display = await connect({ ...connectOptions(flags), attach: true });
    await display.powerOff();
  },
};
