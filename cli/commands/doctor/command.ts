import { ADDRESSES, type I2cBus, NoAnswerError, probe } from "../../../hal/framing/i2c_bus.ts";
import type { Hal } from "../../../hal/hal.ts";
import { busClock } from "../../../hal/linux/i2c/adapters.ts";
import { BusyError } from "../../../hal/linux/sharing/waiting.ts";
import { openAdapter, parseBus } from "../../../hal/open.ts";
import { checkBus } from "../../../modules/panel.ts";
import { hex } from "../../../support/bytes.ts";
import { pause } from "../../../support/clock.ts";
import { isKind, messageOf, OledError } from "../../../support/errors.ts";
import type { Command } from "../../command.ts";
import { DEFAULT_PANEL, type Flags, WIRING } from "../../flags/flags.ts";
import { connectOptions, isEmulated, panelOf } from "../../flags/options.ts";
import { heading, print, say } from "../../printing/output.ts";
import { table, wrapCommand } from "../../printing/wrap.ts";
import { guessFrom, steadyStatus } from "./status.ts";
import { clockAdvice, surveyLinux, surveyUsb } from "./survey.ts";

const SILENCE = [
  "The module may be strapped for SPI. One with DC and CS pins is set to SPI until you move its resistors.",
  "SDA and SCL may be swapped, or lack pull-ups; on some boards VCC and GND are the other way round.",
  "A RES pin must be high: wire it, and pass --reset LINE.",
  "The chip cannot acknowledge unless D1 and D2 are joined. Some modules leave them apart: join ribbon pins 19 and 20.",
];

/** Together with the start, and the second of grace that a wait gets, these keep the command within 10 s. */
const WAIT_FOR_OTHERS_MS = 3000;
const LONGEST_MS = 8000;

/** One finding, which stands out from the next where it wraps. */
function note(text: string): void {
  say(text, "  ", 4);
}

function printSuggestion(flags: Flags): void {
  const quoted = (value: unknown) =>
    /^[\w.,:/-]+$/.test(String(value)) ? value : `'${String(value).replaceAll("'", "'\\''")}'`;
  const given = WIRING.filter((name) => flags[name] !== undefined).map((name) => `--${name} ${quoted(flags[name])}`);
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

async function wakeUp(hal: Hal, flags: Flags): Promise<void> {
  // A VCC switch that is pulled up would rise with VDD. Without a reset the panel may be lit, and is left so.
  if (flags.reset !== undefined && flags["vdd-pin"] !== undefined) {
    await hal.setPin("reset", false);
    await hal.setPin("vcc", false);
  }

  await hal.setPin("vdd", true);
  for (const level of [true, false, true]) {
    await hal.setPin("reset", level);
    await hal.delay(20);
  }
  if (flags.reset !== undefined) note(`Pulsed reset on ${flags.reset}.`);
}

async function examineBus(flags: Flags): Promise<void> {
  const { kind } = parseBus(flags.bus);
  const panel = flags.panel ?? (kind === "i2c" || kind === "spi" ? DEFAULT_PANEL : "cnko1300-19128a1");
  checkBus(panelOf({ panel }), kind);

  const turnOptions = { signal: AbortSignal.timeout(WAIT_FOR_OTHERS_MS), onWait: note };
  const { adapter: hal, i2c } = await openAdapter({ ...connectOptions(flags), turnOptions });
  try {
    // A program that is running then knows to mend what the reset does. Closing ends the turn.
    await hal.panelTurns?.take();
    await wakeUp(hal, flags);
    if (flags.reset === undefined) {
      const who = i2c ? "An SSD1309 board stays" : "Most modules, and every SSD1309, stay";
      note(`${who} dark without a reset pulse: wire RES, and pass --reset LINE.`);
    }

    if (!i2c) {
      note("The bus opens. Nothing can be read back on it, so only a picture shows whether a panel is there.");

      return printSuggestion({ ...flags, panel });
    }

    let found = false;
    for (const address of ADDRESSES) found = await examine(i2c, address, flags) || found;

    const advice = /^i2c:/i.test(flags.bus!) &&
      clockAdvice(busClock(`/dev/${flags.bus!.toLowerCase().replace(":", "-")}`));
    if (found && advice) note(`${advice}.`);
    if (found) return;

    SILENCE.forEach(note);
    throw new OledError("no-answer", `No panel can be reached on ${i2c.name}: see the causes above`);
  } finally {
    await hal.close?.();
  }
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
  await examineBus(flags);
}

async function failWhenLate(): Promise<never> {
  await pause(LONGEST_MS);
  throw new OledError("timeout", "A bus or a bridge hangs: switch the panel off and on, or plug the bridge in again");
}

export const command: Command = {
  example: "oled doctor --bus i2c:1",
  flags: WIRING,
  run: ({ flags }) => Promise.race([examineAll(flags), failWhenLate()]),
};
