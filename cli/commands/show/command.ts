import type { Command } from "../../command.ts";
import { STATUS } from "../../flags/flags.ts";
import { isStdin } from "../../input.ts";
import { isFolder } from "./inputs.ts";
import { showStatus } from "./status.ts";

export const command: Command = {
  usage: "[FOLDER... | FILE]",
  details: "Each file in a folder is a page: text, JSON or a picture. A FILE, or standard input, is a stream of " +
    'pages such as {"rows": ["Hello"]}. Button presses are printed as JSON.',
  example: "oled show /run/oled --pages overview --stale 600 --bus i2c:1",
  flags: STATUS,
  run({ words, flags, saved = [] }) {
    // These are saved for the service. With them, a stream from a job would never end.
    const serviceOnly = (["pages", "on-hold"] as const).filter((name) => saved.includes(name));
    if (serviceOnly.length > 0 && !words.some(isFolder)) {
      for (const name of serviceOnly) delete flags[name];
    }

    const paths = words.length > 0 ? words : ["-"];
    const mayIgnoreTerminal = flags.pages !== undefined && Deno.stdin.isTerminal();
    return showStatus(flags, paths.filter((path) => !(mayIgnoreTerminal && isStdin(path))));
  },
};
