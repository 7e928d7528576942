import type { Command } from "../../command.ts";
import { STATUS } from "../../flags/flags.ts";
import { isStdin } from "../../input.ts";
import { showStatus } from "./status.ts";

export const command: Command = {
  usage: "[FILE]",
  details: 'A page looks like {"rows": [{"label": "Tank", "bar": 0.4}]}. Button presses are printed as JSON.',
  example: "mosquitto_sub -t shed | oled show --pages clock --bus i2c:1",
  flags: STATUS,
  run({ words: [path = "-"], flags }) {
    const needsNoInput = flags.pages !== undefined && isStdin(path) && Deno.stdin.isTerminal();
    return showStatus(flags, { path: needsNoInput ? undefined : path, isShow: true });
  },
};
