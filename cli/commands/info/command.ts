import { Emulator } from "../../../mock/mod.ts";
import { getPanel, type Panel, type Vcc } from "../../../mod.ts";
import { resetAdvice, vccFor } from "../../../modules/panel.ts";
import { hexBytes } from "../../../support/bytes.ts";
import type { Command } from "../../command.ts";
import { heading, print, printJson } from "../../printing/output.ts";
import { table } from "../../printing/wrap.ts";
import { summaryOf } from "../panels.ts";
import { describeRating, sections } from "./sections.ts";
import { absoluteVolts, checkVoltages, type VoltageCheck } from "./voltages.ts";

async function decodedInit(panel: Panel, vcc: Vcc): Promise<{ bytes: string; meaning: string }[]> {
  const steps: { bytes: string; meaning: string }[] = [];
  const emulator = new Emulator(panel, {
    onCommand: (bytes, meaning) => steps.push({ bytes: hexBytes(bytes), meaning }),
  });

  await emulator.writeCommand(Uint8Array.from(panel.init(vcc).flatMap(({ bytes }) => bytes)));
  return steps;
}

function sentence({ supply, volts, verdict, operating, absolute }: VoltageCheck): string {
  const limits = describeRating(absolute ?? { min: 0 }, "V");
  const said = {
    "in-range": `is in the operating range (${describeRating(operating, "V")})`,
    "out-of-range": `is outside the operating range (${describeRating(operating, "V")})`,
    "unrated": `has no operating range to be held against: the sheet only says ${describeRating(operating, "V")}`,
    "past-absolute-maximum": `is past the absolute maximum (${limits}) and can destroy the panel`,
  };
  return `${supply.toUpperCase()} ${volts} V ${said[verdict]}`;
}

export const command: Command = {
  usage: "PANEL",
  example: "oled info rb042-7240tswcg01 --vdd 3.3 --vbat 5",
  flags: ["vdd", "vbat", "vcc-volts", "vcc", "json"],
  async run({ words: [id], flags }) {
    const panel = getPanel(id);
    const { chip, width, height, buses, maxSpiHz } = panel;
    const sheet = panel.sheet && { ...panel.sheet, absoluteVolts: absoluteVolts(panel, panel.sheet) };
    const checks = checkVoltages(panel, flags);
    const modes = flags.vcc ? [vccFor(panel, flags.vcc)] : panel.vccModes;
    const inits = await Promise.all(modes.map(async (mode) => [mode, await decodedInit(panel, mode)] as const));
    if (flags.json) return printJson({ ...summaryOf(panel), ...sheet, init: Object.fromEntries(inits), checks });
    if (checks.length > 0) return print(...checks.map(sentence));

    heading(`${panel.id}: ${chip.name.toUpperCase()}, ${width}x${height}, ${sheet?.maker ?? "any breakout board"}`);
    print(`Buses: ${buses.join(", ")}${buses.includes("spi") ? `; SPI at up to ${maxSpiHz} Hz` : ""}`);

    const advice = resetAdvice(panel);
    if (advice) print(`${advice}.`);

    const decoded = inits.map(([mode, steps]) =>
      [panel.makesVcc ? "Init" : `Init, ${mode} VCC`, steps.map(({ bytes, meaning }) => [bytes, meaning])] as const
    );
    for (const [title, rows] of [...Object.entries(sheet ? sections(sheet) : {}), ...decoded]) {
      if (rows.length === 0) continue;

      print("");
      heading(title);
      print(...table(rows));
    }
  },
};
