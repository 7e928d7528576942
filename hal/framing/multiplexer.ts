import { checkRange } from "../../support/checks.ts";
import { queueFor } from "../../support/queue.ts";
import { type I2cBus, type Run, writeRuns } from "./i2c_bus.ts";

/** The address of the multiplexer that has a channel open on each bus. */
const inUse = new WeakMap<object, number>();

/** One channel of a TCA9548A, as an ordinary bus. */
export function multiplexerChannel(parent: I2cBus, { address, channel }: { address: number; channel: number }): I2cBus {
  checkRange("A TCA9548A's address", address, [0x70, 0x77]);
  checkRange("A TCA9548A's channel", channel, [0, 7]);

  const wires = parent.wires ?? parent;
  const select = { address, transactions: [Uint8Array.of(1 << channel)] };

  /** The channel is selected every time: another program may have switched it, and that panel would answer too. */
  async function through(...runs: Run[]): Promise<void> {
    const other = inUse.get(wires) ?? address;
    if (other !== address) await parent.write(other, [Uint8Array.of(0)]);

    inUse.set(wires, address);
    await writeRuns(parent, [select, ...runs]);
  }

  return {
    name: `channel ${channel} of ${parent.name}`,
    maxWrite: parent.maxWrite,
    overhead: parent.overhead,
    write: (target, transactions) => queueFor(wires).run(() => through({ address: target, transactions })),
    read: (target) => queueFor(wires).run(() => through().then(() => parent.read(target))),
  };
}
