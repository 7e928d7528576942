/** A TCA9548A, which joins one of eight I2C buses to its own. */
import { hex } from "../../support/bytes.ts";
import { queueFor } from "../../support/queue.ts";
import { type I2cBus, type I2cRun, NoAnswerError, writeRuns } from "./i2c_bus.ts";

export interface Channel {
  /** The multiplexer's. */
  readonly address: number;
  readonly channel: number;
}

/**
 * One channel as an ordinary bus. It is open only during a call: whatever is sent to the same address while it is open,
 * by any program and through any other multiplexer, would reach its panel too.
 */
export function multiplexerChannel(parent: I2cBus, { address, channel }: Channel): I2cBus {
  const turns = queueFor(parent.wires ?? parent);
  const open: I2cRun = { address, transactions: [Uint8Array.of(1 << channel)] };
  const shut: I2cRun = { address, transactions: [Uint8Array.of(0)] };

  function explained(error: unknown): unknown {
    if (!(error instanceof NoAnswerError) || error.address !== address) return error;

    const remedy = "check its supply, RESET and address pins, and give another address as --mux 0x71:2";
    return new NoAnswerError(
      address,
      `No answer from the multiplexer at 0x${hex(address)} on ${parent.name}: ${remedy}`,
      error.cause,
    );
  }

  /** `job` opens the channel and shuts it. It is shut here if that fails midway. */
  function alone<T>(job: () => Promise<T>): Promise<T> {
    async function guarded(): Promise<T> {
      try {
        return await job();
      } catch (error) {
        await writeRuns(parent, [shut]).catch(() => {});
        throw explained(error);
      }
    }
    return turns.run(() => parent.exclusively ? parent.exclusively(guarded) : guarded());
  }

  return {
    name: `channel ${channel} of ${parent.name}`,
    maxWrite: parent.maxWrite,
    overhead: parent.overhead,
    write: (target, transactions) => alone(() => writeRuns(parent, [open, { address: target, transactions }, shut])),
    read: (target) =>
      alone(async () => {
        await writeRuns(parent, [open]);
        const byte = await parent.read(target);
        await writeRuns(parent, [shut]);
        return byte;
      }),
  };
}
