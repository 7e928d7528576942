/** Opens a bus and wakes the panel on it, so that it can be looked for. */
import type { I2cBus } from "../../../hal/framing/i2c_bus.ts";
import type { Hal } from "../../../hal/hal.ts";
import { openAdapter, parseBus } from "../../../hal/open.ts";
import { checkBus } from "../../../modules/panel.ts";
import { pause } from "../../../support/clock.ts";
import { OledError } from "../../../support/errors.ts";
import { DEFAULT_PANEL, type Flags } from "../../flags/flags.ts";
import { connectOptions, panelOf } from "../../flags/options.ts";
import { say } from "../../printing/output.ts";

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
export function note(text: string): void {
  say(text, "  ", 4);
}

/** Prints the likely causes, and gives the error to end with. */
export function explainSilence(bus: I2cBus): OledError {
  SILENCE.forEach(note);
  return new OledError("no-answer", `No panel can be reached on ${bus.name}: see the causes above`);
}

export async function failWhenLate(): Promise<never> {
  await pause(LONGEST_MS);
  throw new OledError("timeout", "A bus or a bridge hangs: switch the panel off and on, or plug the bridge in again");
}

/** The panel that was named, or else one that the bus can drive. */
export function likelyPanel({ panel, bus }: Flags): string {
  const { kind } = parseBus(bus);
  return panel ?? (kind === "i2c" || kind === "spi" ? DEFAULT_PANEL : "cnko1300-19128a1");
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
}

/** `look` is given the bus if it is I2C. On any other, nothing can be read back. */
export async function withPanelAwake<T>(flags: Flags, look: (i2c: I2cBus | undefined) => Promise<T>): Promise<T> {
  checkBus(panelOf({ panel: likelyPanel(flags) }), parseBus(flags.bus).kind);

  const turnOptions = { signal: AbortSignal.timeout(WAIT_FOR_OTHERS_MS), onWait: note };
  const { adapter: hal, i2c } = await openAdapter({ ...connectOptions(flags), turnOptions });
  try {
    // A program that is running then knows to mend what the reset does. Closing ends the turn.
    await hal.panelTurns?.take();
    await wakeUp(hal, flags);
    return await look(i2c);
  } finally {
    await hal.close?.();
  }
}
