/** A whole I2C bus, and the addresses on it. */
import { hex } from "../../support/bytes.ts";
import { invalid, OledError } from "../../support/errors.ts";

/** Transactions for one address. */
export interface I2cRun {
  readonly address: number;
  readonly transactions: readonly Uint8Array[];
}

/** A refusal that asks for shorter transactions. */
export class TooLongError extends OledError {
  /** How many went out before the one that was refused. */
  readonly sent: number;

  constructor(message: string, { cause, sent }: { cause: unknown; sent: number }) {
    super("too-long", message, { cause });
    this.sent = sent;
  }
}

/** A whole I2C bus, on which any address can be reached. */
export interface I2cBus {
  /** For error messages, such as "/dev/i2c-1". */
  readonly name: string;
  /** The same for every view of the same wires, where panels are given a bus object each. */
  readonly wires?: object;
  /** The most bytes in one transaction, less its address. */
  readonly maxWrite: number;
  /** What starting a transaction costs, in bus clocks, where that is more than its address and control byte. */
  readonly overhead?: number;
  /** Sends transactions in order. It may reject with `TooLongError`. */
  write(address: number, transactions: readonly Uint8Array[]): Promise<void>;
  /** The same as a `write` for each run, on a bus where one call for all of them is cheaper. */
  chain?(runs: readonly I2cRun[]): Promise<void>;
  /** Runs a job while no other program's `exclusively` runs, on a bus that programs share. */
  exclusively?<T>(job: () => Promise<T>): Promise<T>;
  /** Reads one byte. */
  read(address: number): Promise<number>;
}

/** The fastest clock that the chips take. */
export const MAX_I2C_HZ = 400_000;

/** The two addresses that these chips can have. */
export const ADDRESSES: readonly number[] = [0x3c, 0x3d];

export function checkAddress(address: number): number {
  if (ADDRESSES.includes(address >> 1)) {
    const remedy = `pass --address 0x${hex(address >> 1)}`;
    throw invalid(`0x${hex(address)} is the 8-bit form that is printed on modules: ${remedy}`);
  }

  if (Number.isInteger(address) && address >= 0x08 && address <= 0x77) return address;
  throw invalid(`${address} is not an I2C address: pass --address 0x3c or 0x3d`);
}

/** Sends runs in order, up to the first that fails. */
export async function writeRuns(bus: I2cBus, runs: readonly I2cRun[]): Promise<void> {
  if (bus.chain) return await bus.chain(runs);
  for (const { address, transactions } of runs) await bus.write(address, transactions);
}

/** An address that nothing acknowledged. */
export class NoAnswerError extends OledError {
  constructor(readonly address: number, message: string, cause?: unknown) {
    super("no-answer", message, { cause });
  }
}

export function noAnswer(bus: string, address: number, cause?: unknown): NoAnswerError {
  const remedy = "check the panel's supply, SDA and SCL, and that it is strapped for I2C";
  return new NoAnswerError(address, `No answer from 0x${hex(address)} on ${bus}: ${remedy}`, cause);
}

/** A control byte with nothing after it, which is harmless on every chip and which every adapter can send. */
export function probe(bus: I2cBus, address: number): Promise<void> {
  return bus.write(address, [Uint8Array.of(0)]);
}

/** Improves a "no answer" with what the other address says. Any other error comes back as it is. */
export async function withOtherAddress(error: unknown, bus: I2cBus, address = ADDRESSES[0]): Promise<unknown> {
  const silent = `No answer from 0x${hex(address)} on `;
  if (!(error instanceof NoAnswerError) || error.address !== address) return error;

  for (const other of ADDRESSES.filter((each) => each !== address)) {
    const answers = await probe(bus, other).then(() => true, () => false);
    if (!answers) continue;

    const message = `${silent}${bus.name}, but 0x${hex(other)} answers: pass --address 0x${hex(other)}`;
    return new OledError("no-answer", message, { cause: error.cause });
  }
  return error;
}
