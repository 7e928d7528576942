import { concat, hex } from "./bytes.ts";
import { checkRange, isKind, OledError } from "./errors.ts";
import type { Adapter, Cost, Transfer } from "./hal.ts";
import { adapterOver, type Pins, type Wire } from "./wire.ts";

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
  /** Sends transactions in order. An error of kind "too-long" asks for shorter ones, and means that none was sent. */
  write(address: number, transactions: readonly Uint8Array[]): Promise<void>;
  /** Reads one byte. */
  read(address: number): Promise<number>;
  /** Whether several transactions in one `write` are quicker than one in each. */
  readonly batches?: boolean;
}

/** One device on anyone's I2C bus. */
export interface I2cOptions {
  /** Sends one transaction, less its address. It starts with a control byte. */
  write(bytes: Uint8Array): Promise<unknown> | unknown;
  /** The most bytes that `write` takes. The default, 32, suits the smallest common buffers. */
  maxWrite?: number;
  /** Reset and supply switches, where they are wired. */
  pins?: Pins;
}

const CLOCKS_PER_BYTE = 9;
/** START, address, control byte and STOP. */
export const OVERHEAD = 2 * CLOCKS_PER_BYTE + 2;
const CONTROL = { command: 0x00, data: 0x40 };
/** The Co bit: one byte follows, then another control byte. */
const CONTINUE = 0x80;

/** Bus clocks for a transfer, by the cheaper of the two framings. */
export function i2cCost(maxWrite: number, overhead = OVERHEAD): Cost {
  return (bytes) => {
    const streamed = CLOCKS_PER_BYTE * bytes + overhead * Math.ceil(bytes / (maxWrite - 1));
    return 2 * bytes + 2 > maxWrite ? streamed : Math.min(streamed, 2 * CLOCKS_PER_BYTE * bytes);
  };
}

/** A transaction, and what is left to send after it. */
function nextTransaction(transfers: readonly Transfer[], maxWrite: number, overhead: number): [Uint8Array, Transfer[]] {
  const head: number[] = [];
  let index = 0;
  // A control byte before every byte doubles a transfer, but lets the next one share its transaction.
  for (; index < transfers.length - 1; index++) {
    const { kind, bytes } = transfers[index];
    const room = maxWrite - head.length - 2 * bytes.length - 1;
    const next = transfers[index + 1].bytes.length;
    const splitsNext = room < next && next < maxWrite;
    if (CLOCKS_PER_BYTE * bytes.length >= overhead || room < 1 || splitsNext) break;
    for (const byte of bytes) head.push(CONTINUE | CONTROL[kind], byte);
  }
  const { kind, bytes } = transfers[index];
  head.push(CONTROL[kind]);
  const room = maxWrite - head.length;
  const rest = transfers.slice(index + 1);
  if (bytes.length > room) rest.unshift({ kind, bytes: bytes.subarray(room) });
  return [concat([head, bytes.subarray(0, room)]), rest];
}

export function i2cWire(bus: Omit<I2cBus, "name" | "read">, address: number): Wire {
  const overhead = bus.overhead ?? OVERHEAD;
  let maxWrite = bus.maxWrite;
  let cost = i2cCost(maxWrite, overhead);
  return {
    bus: "i2c",
    cost: (bytes) => cost(bytes),
    async send(transfers) {
      while (transfers.length > 0) {
        const batch: Uint8Array[] = [];
        let rest = transfers;
        do [batch[batch.length], rest] = nextTransaction(rest, maxWrite, overhead); while (bus.batches && rest.length);
        try {
          await bus.write(address, batch);
          transfers = rest;
        } catch (error) {
          // No system call tells an adapter's limit, so it is found by refusals.
          const longest = Math.max(...batch.map(({ length }) => length));
          if (!isKind(error, "too-long") || longest <= 2) throw error;
          maxWrite = Math.max(2, 2 ** Math.ceil(Math.log2(longest) - 1));
          cost = i2cCost(maxWrite, overhead);
        }
      }
    },
  };
}

export function noAnswer(bus: string, address: number, cause?: unknown): OledError {
  const remedy = "check the panel's supply, SDA and SCL, and that it is strapped for I2C";
  return new OledError("no-answer", `No answer from 0x${hex(address)} on ${bus}: ${remedy}`, { cause });
}

/** A control byte with nothing after it, which is harmless on every chip and which every adapter can send. */
export function probe(bus: I2cBus, address: number): Promise<void> {
  return bus.write(address, [Uint8Array.of(CONTROL.command)]);
}

/** The panel at `address`, with its status byte. */
export function i2cDevice(bus: I2cBus, address: number): Wire {
  return { ...i2cWire(bus, address), readStatus: () => probe(bus, address).then(() => bus.read(address)) };
}

/**
 * A Hal over anyone's I2C bus.
 *
 * ```ts
 * const sent: Uint8Array[] = [];
 * const hal = i2cHal({ write: (bytes) => sent.push(bytes), maxWrite: 32 });
 * await hal.writeCommand(Uint8Array.of(0xaf)); // sent: 00 af
 * ```
 */
export function i2cHal(options: I2cOptions): Adapter {
  const maxWrite = options.maxWrite === Infinity ? 65535 : options.maxWrite ?? 32;
  checkRange("maxWrite", maxWrite, [2, Number.MAX_SAFE_INTEGER]);
  const write = async (_address: number, [bytes]: readonly Uint8Array[]) => void await options.write(bytes);
  return adapterOver(i2cWire({ maxWrite, write }, 0), options.pins);
}
