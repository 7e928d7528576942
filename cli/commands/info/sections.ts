/** A panel's datasheet as titled tables. */
import type { Rating, Sheet } from "../../../modules/sheet.ts";

type Rows = string[][];

function spanOf({ min, max }: Rating): string | undefined {
  if (min === undefined) return max ? `at most ${max}` : undefined;
  return max === undefined ? `at least ${min}` : `${min} to ${max}`;
}

export function describeRating(rating: Rating, unit: string): string {
  const span = spanOf(rating);
  return [span && `${span} ${unit}`, rating.typ && `typically ${rating.typ} ${unit}`].filter(Boolean).join(", ");
}

function ratings(all: Record<string, Rating | undefined>, unit: string, label = (name: string) => name): Rows {
  return Object.entries(all).map(([name, rating]) => [label(name), describeRating(rating!, unit)]);
}

function timingRows(times: Readonly<Record<string, number>>): Rows {
  const inWords = (name: string) =>
    name.replace(/Max$/, ", at most").replace(/[A-Z]/g, (c) => ` ${c.toLowerCase()}`).replace("dc", "D/C");
  return Object.entries(times).map(([name, ns]) => [inWords(name), `${ns} ns`]);
}

export function sections(sheet: Sheet): Record<string, Rows> {
  const { vcc, ...supplies } = sheet.operatingVolts;
  const upper = (name: string) => name.toUpperCase();
  const levels = (pins: object) => Object.entries(pins).map(([pin, level]) => `${pin}=${level}`).join(" ");
  const timing = Object.entries(sheet.timingNs).map(([bus, times]) => [`Timing on ${bus}`, timingRows(times)]);
  const lifetime = sheet.lifetime.map(({ brightness, hours }) => [`from ${brightness} cd/m²`, `${hours} hours`]);

  return {
    "Size": Object.entries(sheet.sizeMm).map(([name, sides]) => [name, `${sides.join(" x ")} mm`]),
    "Pinout": sheet.pins.map((name, index) => [String(index + 1), name]),
    "Tie-offs": Object.entries(sheet.tieOffs ?? {}),
    "Bus-select straps": Object.entries(sheet.straps).map(([bus, pins]) => [bus, levels(pins)]),
    "Absolute maximum ratings": ratings(sheet.absoluteVolts, "V", upper),
    "Operating ratings": [...ratings(supplies, "V", upper), ...ratings(vcc, "V", (mode) => `VCC, ${mode}`)],
    "Temperature": ratings(sheet.celsius, "°C"),
    "Currents": ratings(sheet.microamps, "µA"),
    ...Object.fromEntries(timing),
    "Brightness": ratings(sheet.brightness, "cd/m²", (mode) => `${mode} VCC`),
    "Lifetime to half brightness": lifetime,
    "Components": Object.entries(sheet.components),
    "Errata": sheet.errata.map((note) => [note]),
  };
}
