/** Packs transfers into I2C transactions, each with the control bytes that stand in for D/C. */
import { allocate } from "../../support/bytes.ts";
import { checkRange } from "../../support/checks.ts";
import { isKind } from "../../support/errors.ts";
import { adapterFrom, type Pins, withPins } from "../adapter.ts";
import type { Adapter, Transfer } from "../hal.ts";
import { type I2cBus, probe, TooLongError } from "./i2c_bus.ts";

/** One device on anyone's I2C bus. */
export interface I2cOptions {
  /** Sends one transaction, less its address. It starts with a control byte, and is a view on a larger buffer. */
  write(bytes: Uint8Array): Promise<unknown> | unknown;
  /** The most bytes that `write` takes. The default, 32, suits the smallest common buffers. */
  maxWrite?: number;
  /** Reset and supply switches, where they are wired. */
  pins?: Pins;
}

const CLOCKS_PER_BYTE = 9;
/** START, address, control byte and STOP. */
const OVERHEAD = 2 * CLOCKS_PER_BYTE + 2;
const CONTROL = { command: 0x00, data: 0x40 };
/** The Co bit: one byte follows, then another control byte. */
const CONTINUE = 0x80;

/** Bus clocks for a transfer, by the cheaper of the two framings. */
export function i2cClocks(bytes: number, maxWrite = 4096, overhead = OVERHEAD): number {
  const transactions = bytes < maxWrite ? 1 : Math.ceil(bytes / (maxWrite - 1));
  const streamed = CLOCKS_PER_BYTE * bytes + overhead * transactions;
  if (2 * bytes + 2 > maxWrite) return streamed;
  return Math.min(streamed, 2 * CLOCKS_PER_BYTE * bytes);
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
  while (at.index < transfers.length - 1) {
    const { kind, bytes } = transfers[at.index];
    const length = bytes.length - at.offset;
    const room = maxWrite - head.length - 2 * length - 1;
    const next = transfers[at.index + 1].bytes.length;
    const splitsNext = room < next && next < maxWrite;
    if (CLOCKS_PER_BYTE * length >= overhead || room < 1 || splitsNext) break;

    for (let each = at.offset; each < bytes.length; each++) head.push(CONTINUE | CONTROL[kind], bytes[each]);
    at.index++;
    at.offset = 0;
  }

  const { kind, bytes } = transfers[at.index];
  head.push(CONTROL[kind]);

  const taken = Math.min(bytes.length - at.offset, maxWrite - head.length);
  const transaction = allocate(head.length + taken);
  transaction.set(head);
  transaction.set(taken === bytes.length ? bytes : bytes.subarray(at.offset, at.offset + taken), head.length);
  at.offset += taken;

  if (at.offset === bytes.length) {
    at.index++;
    at.offset = 0;
  }
  return transaction;
}

function framed(bus: Omit<I2cBus, "name" | "read">, address: number): Adapter {
  const overhead = bus.overhead ?? OVERHEAD;
  let maxWrite = bus.maxWrite;

  async function writeFrame(transfers: readonly Transfer[]): Promise<void> {
    let at = { index: 0, offset: 0 };
    while (at.index < transfers.length) {
      const start = { ...at };
      const batch: Uint8Array[] = [];
      while (at.index < transfers.length) batch.push(nextTransaction(transfers, at, maxWrite, overhead));

      try {
        await bus.write(address, batch);
      } catch (error) {
        if (!(error instanceof TooLongError) || batch[error.sent].length <= 2) throw error;

        // No system call tells an adapter's limit, so it is found by refusals, and the frame goes on from there.
        at = start;
        for (let sent = 0; sent < error.sent; sent++) nextTransaction(transfers, at, maxWrite, overhead);
        maxWrite = Math.max(2, 2 ** Math.ceil(Math.log2(batch[error.sent].length) - 1));
      }
    }
  }

  return adapterFrom({ busKind: "i2c", cost: (bytes) => i2cClocks(bytes, maxWrite, overhead), writeFrame });
}

/** The panel at `address`, with its status byte. */
export function i2cDevice(bus: I2cBus, address: number): Adapter {
  return { ...framed(bus, address), readStatus: () => probe(bus, address).then(() => bus.read(address)) };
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

  async function write(_address: number, transactions: readonly Uint8Array[]): Promise<void> {
    for (let sent = 0; sent < transactions.length; sent++) {
      try {
        await options.write(transactions[sent]);
      } catch (error) {
        throw isKind(error, "too-long") ? new TooLongError(error.message, { cause: error.cause, sent }) : error;
      }
    }
  }
  return withPins(framed({ maxWrite, write }, 0), options.pins);
}
