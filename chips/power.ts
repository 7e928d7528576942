/** The order and the waits in which supplies, reset and display go on and off. */
import { type Adapter, type Hal, mayBeWired, send } from "../hal/hal.ts";
import type { Chip, ChipFacts } from "./chip.ts";
import { type AnyCommand, encode } from "./command.ts";
import { display } from "./common/commands.ts";
import { clearAll } from "./planner/plan.ts";

/** The SSD1315 wants VDD steady for this long before reset. */
export const VDD_SETTLE_MS = 20;
/** Far above the chips' microseconds, for modules with a capacitor on RES#. */
const RESET_MS = 10;
/** Between VCC and the display going on, and between VCC and VDD going off. */
const VCC_SETTLE_MS = 100;

/** Completes a chip with the power sequences, which differ only in the facts given. */
export function withPowerSequences<Name extends string>(facts: ChipFacts<Name>): Chip<Name> {
  const dark: AnyCommand[] = [display("off")];
  if (facts.pumpOff) dark.push(facts.pumpOff);

  /** VDD stays on if VCC or RES# could not be lowered. */
  async function cutSupplies(hal: Adapter): Promise<void> {
    await hal.setPin("vcc", false);
    if (mayBeWired(hal, "vcc", "vdd")) await hal.delay(VCC_SETTLE_MS);

    // No input may be high without VDD. A chip that keeps its VDD is left out of reset, for other drivers.
    const fixed = await hal.vddState?.() === "fixed";
    if (!fixed) await hal.setPin("reset", false);
    await hal.setPin("vdd", false);
  }

  /** The supplies go off even if the bus is dead. */
  async function shutDown(hal: Hal, commands: readonly AnyCommand[]): Promise<void> {
    try {
      await hal.writeCommand(encode(commands));
    } catch (error) {
      await hal.writeCommand(encode([...facts.resync, ...dark])).catch(() => Promise.reject(error));
    } finally {
      await cutSupplies(hal);
    }
  }

  return {
    ...facts,
    async powerUp(hal: Adapter, init) {
      let powered = false;
      try {
        // A VCC switch that was left on, or is pulled up, would rise with VDD. The reset darkens a panel that is lit.
        const hadVdd = (await hal.vddState?.() ?? "unknown") !== "unknown";
        if (!hadVdd) {
          await hal.setPin("reset", false);
          await hal.setPin("vcc", false);
        }

        await hal.setPin("vdd", true);
        powered = true;
        await hal.delay(VDD_SETTLE_MS);

        for (const level of [false, true]) {
          await hal.setPin("reset", level);
          await hal.delay(RESET_MS);
        }

        // Reset may be unwired, so nothing is taken for granted.
        await hal.writeCommand(encode([...facts.resync, display("off"), ...init]));
        if (hadVdd) await hal.setPin("vcc", false);
        await send(hal, clearAll(facts).transfers);
        // The init has started the pump, so this wait is needed even where VCC has no switch.
        await hal.setPin("vcc", true);
        await hal.delay(VCC_SETTLE_MS);
        await hal.writeCommand(encode([display("on")]));
      } catch (error) {
        const safe = powered ? shutDown(hal, [...facts.resync, ...dark]) : cutSupplies(hal);
        await safe.catch(() => {});
        throw error;
      }
    },
    powerDown: (hal) => shutDown(hal, dark),
    async sleep(hal) {
      await hal.writeCommand(encode(dark));
      await hal.setPin("vcc", false);
    },
    async wake(hal, init) {
      const pump = init.filter(({ name }) => name === facts.pumpOff?.name);
      await hal.setPin("vcc", true);
      if (mayBeWired(hal, "vcc", "vdd")) await hal.delay(VCC_SETTLE_MS);
      await hal.writeCommand(encode([...pump, display("on")]));
    },
  };
}
