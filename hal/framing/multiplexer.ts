import { checkRange } from "../../support/checks.ts";
import { queueFor } from "../../support/queue.ts";
import { OVERHEAD } from "./i2c.ts";
import type { I2cBus } from "./i2c_bus.ts";

/** The address of the multiplexer that has a channel open on each bus. */
const inUse = new WeakMap<object, number>();

/** One channel of a TCA9548A, as an ordinary bus. */
export function multiplexerChannel(parent: I2cBus, { address, channel }: { address: number; channel: number }): I2cBus {
  checkRange("A TCA9548A's address", address, [0x70, 0x77]);
  checkRange("A TCA9548A's channel", channel, [0, 7]);

  const wires = parent.wires ?? parent;
  const through = <T>(job: () => Promise<T>) =>
    queueFor(wires).run(async () => {
      const other = inUse.get(wires) ?? address;
      if (other !== address) await parent.write(other, [Uint8Array.of(0)]);

      // Selected every time: another program may have switched it, and the panel on that channel would answer too.
      await parent.write(address, [Uint8Array.of(1 << channel)]);
      inUse.set(wires, address);
      return await job();
    });

  return {
    ...parent,
    wires: undefined,
    // The selection is a transaction of its own.
    overhead: (parent.overhead ?? OVERHEAD) * (parent.batches ? 1 : 2),
    name: `channel ${channel} of ${parent.name}`,
    write: (target, transactions) => through(() => parent.write(target, transactions)),
    read: (target) => through(() => parent.read(target)),
  };
}
