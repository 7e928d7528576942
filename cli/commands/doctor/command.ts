import { ADDRESSES, type I2cBus, NoAnswerError, probe } from "../../../hal/framing/i2c_bus.ts";
import { busClock } from "../../../hal/linux/i2c/adapters.ts";
import { BusyError } from "../../../hal/linux/sharing/waiting.ts";
import { hex } from "../../../support/bytes.ts";
import { isKind, messageOf } from "../../../support/errors.ts";
import type { Command } from "../../command.ts";
import { type Flags, WIRING } from "../../flags/flags.ts";
import { isEmulated } from "../../flags/options.ts";
import { quoted } from "../../flags/settings.ts";
import { heading, print, say } from "../../printing/output.ts";
import { table, wrapCommand } from "../../printing/wrap.ts";
import { explainSilence, failWhenLate, likelyPanel, note, withPanelAwake } from "./probe.ts";
import { guessFrom, steadyStatus } from "./status.ts";
import { clockAdvice, surveyLinux, surveyUsb } from "./survey.ts";

function printSuggestion(flags: Flags): void {
  const named = WIRING.filter((name) => flags[name] !== undefined);
  const given = named.map((name) => `--${name} ${quoted(String(flags[name]))}`);
  print(...wrapCommand(`oled test border ${given.join(" ")}`, "  Try: "));
  note("If that picture is scrambled, add --plain first.");
}

async function examine(bus: I2cBus, address: number, flags: Flags): Promise<boolean> {
  const name = `0x${hex(address)}`;
  try {
    await probe(bus, address);
  } catch (error) {
    // A multiplexer that is silent hides every address behind it.
    const fromMultiplexer = error instanceof NoAnswerError && error.address !== address;
    if (fromMultiplexer || error instanceof BusyError || !isKind(error, "no-answer", "busy", "io")) throw error;

    note(`${name}: ${isKind(error, "no-answer") ? "no answer" : messageOf(error)}`);
    return false;
  }

  const status = await steadyStatus(bus, address);
  const { hint, panel } = guessFrom(status);
  note(`${name}: answers${status === undefined ? "" : ` with status 0x${hex(status)}`}: ${hint}`);
  note("The chip is only a guess, and the size cannot be read. If you know the panel, pass --panel.");
  printSuggestion({ ...flags, address: name, panel: flags.panel ?? panel });
  return true;
}

async function examineBus(i2c: I2cBus | undefined, flags: Flags): Promise<void> {
  const who = i2c ? "An SSD1309 board stays" : "Most modules, and every SSD1309, stay";
  if (flags.reset === undefined) note(`${who} dark without a reset pulse: wire RES, and pass --reset LINE.`);
  else note(`Pulsed reset on ${flags.reset}.`);

  if (!i2c) {
    note("The bus opens. Nothing can be read back on it, so only a picture shows whether a panel is there.");
    return printSuggestion({ ...flags, panel: likelyPanel(flags) });
  }

  let found = false;
  for (const address of ADDRESSES) found = await examine(i2c, address, flags) || found;
  if (!found) throw explainSilence(i2c);

  const advice = /^i2c:/i.test(flags.bus!) &&
    clockAdvice(busClock(`/dev/${flags.bus!.toLowerCase().replace(":", "-")}`));
  if (advice) note(`${advice}.`);
}

async function examineAll(flags: Flags): Promise<void> {
  const found = {
    "I2C buses": surveyLinux("i2c"),
    "SPI buses": surveyLinux("spi"),
    "GPIO chips": surveyLinux("gpio"),
    "USB bridges": await surveyUsb({ libusb: flags.libusb }),
  };
  for (const [title, rows] of Object.entries(found)) {
    heading(title);
    print(...table(rows), "");
  }

  if (isEmulated(flags)) {
    return say('No bus was probed. Name one to look for a panel on it: "oled doctor --bus i2c:1".');
  }

  heading(`On ${flags.bus}`);
  await withPanelAwake(flags, (i2c) => examineBus(i2c, flags));
}

export const command: Command = {
  example: "oled doctor --bus i2c:1",
  flags: WIRING,
  run: ({ flags }) => Promise.race([examineAll(flags), failWhenLate()]),
};
