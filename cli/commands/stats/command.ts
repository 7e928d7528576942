import type { Command } from "../../command.ts";
import { STATUS } from "../../flags/flags.ts";
import { showStatus } from "../show/status.ts";

export const command: Command = {
  example: "oled stats --pages overview,network,clock --off-between 22:00-07:00 --bus i2c:1",
  flags: STATUS,
  run: ({ flags }) => showStatus({ ...flags, pages: flags.pages ?? "overview" }),
};
