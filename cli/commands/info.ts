import { hexBytes } from "../../hal/bytes.ts";
import { Emulator } from "../../mock/mod.ts";
import { getPanel, type Panel, type Rating, type Sheet, type Vcc } from "../../mod.ts";
import { vccFor } from "../../modules/panel.ts";
import type { Command } from "../command.ts";
import { heading, print, printJson, table } from "../output.ts";
import { checkVoltages, type VoltageCheck } from "../voltages.ts";
import { summaryOf } from "./panels.ts";

type Rows = string[][];

async function decodedInit(panel: Panel, vcc: Vcc): Promise<{ bytes: string; meaning: string }[]> {
  const steps: { bytes: string; meaning: string }[] = [];
  const emulator = new Emulator(panel, {
    onCommand: (bytes, meaning) => steps.push({ bytes: hexBytes(bytes), meaning }),
  });
  await emulator.writeCommand(Uint8Array.from(panel.init(vcc).flatMap(({ bytes }) => bytes)));
  return steps;
}

function describe({ min, typ, max }: Rating, unit: string): string {
  const span = min !== undefined && max !== undefined
    ? `${min} to ${max}`
    : min !== undefined
    ? `at least ${min}`
    : max && `at most ${max}`;
  return [span && `${span} ${unit}`, typ && `typically ${typ} ${unit}`].filter(Boolean).join(", ");
}

function ratings(all: Record<string, Rating | undefined>, unit: string, label = (name: string) => name): Rows {
  return Object.entries(all).map(([name, rating]) => [label(name), describe(rating!, unit)]);
}

function sections(sheet: Sheet): Record<string, Rows> {
  const { vcc, ...supplies } = sheet.operatingVolts, upper = (name: string) => name.toUpperCase();
  const inWords = (name: string) =>
    name.replace(/Max$/, ", at most").replace(/[A-Z]/g, (c) => ` ${c.toLowerCase()}`).replace("dc", "D/C");
  const levels = (pins: object) => Object.entries(pins).map(([pin, level]) => `${pin}=${level}`).join(" ");
  const timing = Object.entries(sheet.timingNs)
    .map((
      [bus, times],
    ) => [`Timing on ${bus}`, Object.entries(times).map(([name, ns]) => [inWords(name), `${ns} ns`])]);
  return {
    "Size": Object.entries(sheet.sizeMm).map(([name, sides]) => [name, `${sides.join(" x ")} mm`]),
    "Pinout": sheet.pins.map((name, index) => [String(index + 1), name]),
    "Bus-select straps": Object.entries(sheet.straps).map(([bus, pins]) => [bus, levels(pins)]),
    "Absolute maximum ratings": ratings(sheet.absoluteVolts, "V", upper),
    "Operating ratings": [...ratings(supplies, "V", upper), ...ratings(vcc, "V", (mode) => `VCC, ${mode}`)],
    "Temperature": ratings(sheet.celsius, "°C"),
    "Currents": ratings(sheet.microamps, "µA"),
    ...Object.fromEntries(timing),
    "Brightness": ratings(sheet.brightness, "cd/m²", (mode) => `${mode} VCC`),
    "Lifetime to half brightness": sheet.lifetime.map((
      { brightness, hours },
    ) => [`from ${brightness} cd/m²`, `${hours} hours`]),
    "Components": Object.entries(sheet.components),
    "Errata": sheet.errata.map((note) => [note]),
  };
}

function sentence({ supply, volts, verdict, operating, absolute }: VoltageCheck): string {
  const said = {
    "in-range": `is in the operating range (${describe(operating, "V")})`,
    "out-of-range": `is outside the operating range (${describe(operating, "V")})`,
    "past-absolute-maximum": `is past the absolute maximum (${
      describe(absolute ?? { min: 0 }, "V")
    }) and can destroy the panel`,
  };
  return `${supply.toUpperCase()} ${volts} V ${said[verdict]}`;
}

export const command: Command = {
  usage: "PANEL",
  words: [1, 1],
  example: "oled info rb042-7240tswcg01 --vdd 3.3 --vbat 5",
  flags: ["vdd", "vbat", "vcc-volts", "vcc", "json"],
  async run({ words: [id], flags }) {
    const panel = getPanel(id), { chip, width, height, buses, sheet, maxSpiHz } = panel;
    const checks = checkVoltages(panel, flags), modes = flags.vcc ? [vccFor(panel, flags.vcc)] : panel.vccModes;
    const inits = await Promise.all(modes.map(async (mode) => [mode, await decodedInit(panel, mode)] as const));
    if (flags.json) return printJson({ ...summaryOf(panel), ...sheet, init: Object.fromEntries(inits), checks });
    if (checks.length > 0) return print(...checks.map(sentence));

    heading(`${panel.id}: ${chip.name.toUpperCase()}, ${width}x${height}, ${sheet?.maker ?? "any breakout board"}`);
    print(`Buses: ${buses.join(", ")}${buses.includes("spi") ? `; SPI at up to ${maxSpiHz} Hz` : ""}`);
    const decoded = inits.map(([mode, steps]) =>
      [`Init, ${mode} VCC`, steps.map(({ bytes, meaning }) => [bytes, meaning])] as const
    );
    for (const [title, rows] of [...Object.entries(sheet ? sections(sheet) : {}), ...decoded]) {
      if (rows.length === 0) continue;
      print("");
      heading(title);
      print(...table(rows));
    }
  },
};
