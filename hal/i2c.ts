import { allocate, hex } from "./bytes.ts";
import { checkRange, isKind, OledError } from "./errors.ts";
import type { Adapter, Transfer } from "./hal.ts";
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
  /** Sends one transaction, less its address. It starts with a control byte, and is a view on a larger buffer. */
  write(bytes: Uint8Array): Promise<unknown> | unknown;
  /** The most bytes that `write` takes. The default, 32, suits the smallest common buffers. */
  maxWrite?: number;
  /** Reset and supply switches, where they are wired. */
  pins?: Pins;
}

/** The fastest clock that the chips take. */
export const MAX_I2C_HZ = 400_000;

const CLOCKS_PER_BYTE = 9;
/** START, address, control byte and STOP. */
export const OVERHEAD = 2 * CLOCKS_PER_BYTE + 2;
const CONTROL = { command: 0x00, data: 0x40 };
/** The Co bit: one byte follows, then another control byte. */
const CONTINUE = 0x80;

/** Bus clocks for a transfer, by the cheaper of the two framings. */
export function i2cClocks(bytes: number, maxWrite = 4096, overhead = OVERHEAD): number {
  const streamed = CLOCKS_PER_BYTE * bytes + overhead * (bytes < maxWrite ? 1 : Math.ceil(bytes / (maxWrite - 1)));
  return 2 * bytes + 2 > maxWrite ? streamed : Math.min(streamed, 2 * CLOCKS_PER_BYTE * bytes);
}

/** How much of a frame has been sent: whole transfers, then bytes of the next. */
interface Progress {
  index: number;
  offset: number;
}

/** The next transaction of a frame. It moves `at` past what it takes. */
function nextTransaction(transfers: readonly Transfer[], at: Progress, maxWrite: number, overhead: number): Uint8Array {
  const head: number[] = [];
  // A control byte before every byte doubles a transfer, but lets the next one share its transaction.
  for (; at.index < transfers.length - 1; at.index++, at.offset = 0) {
    const { kind, bytes } = transfers[at.index], length = bytes.length - at.offset;
    const room = maxWrite - head.length - 2 * length - 1;
    const next = transfers[at.index + 1].bytes.length;
    const splitsNext = room < next && next < maxWrite;
    if (CLOCKS_PER_BYTE * length >= overhead || room < 1 || splitsNext) break;
    for (let each = at.offset; each < bytes.length; each++) head.push(CONTINUE | CONTROL[kind], bytes[each]);
  }
  const { kind, bytes } = transfers[at.index];
  head.push(CONTROL[kind]);
  const taken = Math.min(bytes.length - at.offset, maxWrite - head.length), transaction = allocate(head.length + taken);
  head.forEach((byte, index) => transaction[index] = byte);
  transaction.set(taken === bytes.length ? bytes : bytes.subarray(at.offset, at.offset + taken), head.length);
  at.offset += taken;
  if (at.offset === bytes.length) at.index++, at.offset = 0;
  return transaction;
}

function i2cWire(bus: Omit<I2cBus, "name" | "read">, address: number): Wire {
  const overhead = bus.overhead ?? OVERHEAD;
  let maxWrite = bus.maxWrite;
  return {
    bus: "i2c",
    cost: (bytes) => i2cClocks(bytes, maxWrite, overhead),
    async send(transfers) {
      for (let sent = { index: 0, offset: 0 }; sent.index < transfers.length;) {
        const batch: Uint8Array[] = [], at = { index: sent.index, offset: sent.offset };
        do batch.push(nextTransaction(transfers, at, maxWrite, overhead)); while (
          bus.batches && at.index < transfers.length
        );
        try {
          await bus.write(address, batch);
          sent = at;
        } catch (error) {
          // No system call tells an adapter's limit, so it is found by refusals.
          const longest = Math.max(...batch.map(({ length }) => length));
          if (!isKind(error, "too-long") || longest <= 2) throw error;
          maxWrite = Math.max(2, 2 ** Math.ceil(Math.log2(longest) - 1));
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
  const write = (_address: number, batch: readonly Uint8Array[]) => options.write(batch[0]) as Promise<void>;
  return adapterOver(i2cWire({ maxWrite, write }, 0), options.pins);
}
