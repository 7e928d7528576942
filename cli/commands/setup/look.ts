/** Looks for the panel that some settings name. */
import { ADDRESSES, type I2cBus, NoAnswerError, probe } from "../../../hal/framing/i2c_bus.ts";
import { hex } from "../../../support/bytes.ts";
import { isKind, OledError } from "../../../support/errors.ts";
import type { Flags } from "../../flags/flags.ts";
import { connectOptions } from "../../flags/options.ts";
import { say } from "../../printing/output.ts";
import { explainSilence, failWhenLate, likelyPanel, withPanelAwake } from "../doctor/probe.ts";
import { guessFrom, steadyStatus } from "../doctor/status.ts";
import { control, isRunning, loadI2cDriver } from "./service.ts";

async function answers(bus: I2cBus, address: number): Promise<boolean> {
  try {
    await probe(bus, address);
    return true;
  } catch (error) {
    // A multiplexer that is silent is an error of its own.
    if (error instanceof NoAnswerError && error.address === address) return false;
    throw error;
  }
}

async function lookOn(bus: I2cBus | undefined, flags: Flags): Promise<string> {
  if (!bus) {
    say(`${flags.bus} opens. Nothing can be read back on it, so only a picture shows whether a panel is there.`);
    return likelyPanel(flags);
  }

  const { address = ADDRESSES[0] } = connectOptions(flags);
  if (await answers(bus, address)) {
    const { hint, panel } = guessFrom(await steadyStatus(bus, address));
    say(`A panel answers at 0x${hex(address)} on ${bus.name}${flags.panel === undefined ? `: ${hint}` : ""}.`);
    return flags.panel ?? panel;
  }

  const other = ADDRESSES.find((each) => each !== address)!;
  if (!await answers(bus, other)) throw explainSilence(bus);
  throw new OledError("no-answer", `Nothing is at 0x${hex(address)} on ${bus.name}: add --address 0x${hex(other)}`);
}

/** Gives the panel's id, which is a guess if the flags name none. */
export async function lookForPanel(flags: Flags): Promise<string> {
  const look = () => Promise.race([withPanelAwake(flags, (bus) => lookOn(bus, flags)), failWhenLate()]);
  if (flags.bus!.startsWith("i2c:")) await loadI2cDriver();

  try {
    return await look();
  } catch (error) {
    if (!isKind(error, "busy") || !await isRunning()) throw error;
  }

  // The service holds the panel's GPIO lines, or its bridge.
  await control("stop");
  return await look().catch(async (error) => {
    await control("start");
    throw error;
  });
}
