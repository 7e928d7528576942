import { type Panel, panels } from "../../mod.ts";
import { type Board, boards } from "../../modules/boards.ts";
import type { Command } from "../command.ts";
import { print, printJson } from "../printing/output.ts";
import { table } from "../printing/wrap.ts";

export function summaryOf({ id, chip, width, height, vccModes, buses, maxSpiHz }: Panel) {
  const onBoards = boards.filter(({ options }) => options.panel === id).map((board) => board.id);
  return { id, chip: chip.name, width, height, vccModes, buses, maxSpiHz, boards: onBoards };
}

function rowOf({ id, chip, width, height, vccModes, buses, makesVcc }: Panel): string[] {
  const vcc = vccModes.length > 1 ? "either" : vccModes[0];
  return [id, chip.name.toUpperCase(), `${width}x${height}`, makesVcc ? "on board" : vcc, buses.join(", ")];
}

function boardRow({ id, options, inputs }: Board): string[] {
  return [id, options.panel, options.bus, Object.keys(inputs?.buttons ?? {}).join(", ") || "none"];
}

export const command: Command = {
  example: "oled panels --json",
  flags: ["json"],
  run({ flags }) {
    if (flags.json) return printJson(panels.map(summaryOf));
    print(...table([["PANEL", "CHIP", "PIXELS", "VCC", "BUSES"], ...panels.map(rowOf)]), "");
    print(...table([["BOARD", "PANEL", "BUS", "BUTTONS"], ...boards.map(boardRow)]));
  },
};
