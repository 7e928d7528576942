import { connect } from "../../mod.ts";
import { invalid } from "../../support/errors.ts";
import type { Command } from "../command.ts";
import { PICTURE, WIRING } from "../flags/flags.ts";
import { connectOptions } from "../flags/options.ts";

export const command: Command = {
  usage: "",
  words: { fewest: 0, most: 0 },
  example: "oled on --bus i2c:1",
  flags: [...WIRING, ...PICTURE],
  async run({ flags }) {
    if (flags["vdd-pin"] !== undefined) {
      throw invalid(
        "A panel loses its picture when VDD is switched off: draw it again, as with oled text or oled image",
      );
    }

    await using display = await connect({ ...connectOptions(flags), attach: true });
    await display.wake();
  },
};
