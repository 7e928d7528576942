/** 4-wire and 3-wire SPI through spidev, with GPIO lines for D/C and for a chip select of the user's own. */
import { Queue } from "../../support/queue.ts";
import { adapterFrom, spiInputs } from "../adapter.ts";
import type { Backend, OpenRequest } from "../backend.ts";
import { spiCost } from "../framing/spi.ts";
import { threeWire } from "../framing/three_wire.ts";
import type { Transfer } from "../hal.ts";
import { required } from "../wiring.ts";
import { deviceError, openDevice } from "./device.ts";
import { readText } from "./files.ts";
import { type GpioLine, openLine } from "./gpio/lines.ts";
import { addressOf, close, quickIoctl, shouldYield, SLICE_MS, yieldToEventLoop } from "./libc.ts";

const SPI_IOC_WR_MODE = 0x40016b01;
const SPI_IOC_MESSAGE_1 = 0x40206b00;
/** Mode 0, with the top bit first and the device's own select active low; and the same without that select. */
const MODES = { selecting: Uint8Array.of(0), unselected: Uint8Array.of(0x40) };
/** Offsets in a `spi_ioc_transfer`. */
const MESSAGE = { address: 0, length: 16, hz: 20, bits: 26, size: 32 };

/** Panels may share D/C, and one with a line for CS# hears the whole bus while that is low. So frames take turns. */
const turns = new Queue();

/** A spidev device, such as "/dev/spidev0.0", in mode 0. */
class Spidev implements Disposable {
  /** As much as the kernel takes, and as goes out in one slice of time. */
  readonly maxWrite: number;
  readonly #fd: number;
  readonly #staging: Uint8Array<ArrayBuffer>;
  readonly #message = new Uint8Array(MESSAGE.size);
  readonly #fields = new DataView(this.#message.buffer);

  constructor(readonly path: string, readonly hz: number) {
    this.#fd = openDevice("spi", path);
    try {
      // The mode outlives whoever set it last.
      this.setMode("selecting");
    } catch (cause) {
      close(this.#fd);
      throw deviceError(path, cause);
    }

    const kernelLimit = Number(readText("/sys/module/spidev/parameters/bufsiz")) || 4096;
    this.maxWrite = Math.min(kernelLimit, Math.ceil(SLICE_MS * hz / 8000));
    this.#staging = new Uint8Array(kernelLimit);

    this.#fields.setBigUint64(MESSAGE.address, addressOf(this.#staging), true);
    // The clock goes with each transfer, because panels on one device may differ in it.
    this.#fields.setUint32(MESSAGE.hz, hz, true);
    this.#fields.setUint8(MESSAGE.bits, 8);
  }

  setMode(mode: keyof typeof MODES): void {
    try {
      quickIoctl(this.#fd, SPI_IOC_WR_MODE, MODES[mode]);
    } catch (cause) {
      throw deviceError(this.path, cause);
    }
  }

  write(bytes: Uint8Array): void {
    this.#staging.set(bytes);
    this.#fields.setUint32(MESSAGE.length, bytes.length, true);
    try {
      quickIoctl(this.#fd, SPI_IOC_MESSAGE_1, this.#message);
    } catch (cause) {
      throw deviceError(this.path, cause);
    }
  }

  [Symbol.dispose](): void {
    close(this.#fd);
  }
}

/** Selects or deselects a panel. */
type Select = (selected: boolean) => void;

/** Selects by a line, with the device's own select left alone meanwhile, since another chip may be on it. */
function selectBy(cs: GpioLine, spi: Spidev, { warn }: OpenRequest): Select {
  try {
    spi.setMode("unselected");
    spi.setMode("selecting");
  } catch {
    warn?.(`${spi.path} always asserts its own chip select, also with --cs: leave that pin unconnected`);
    return (selected) => cs.move(!selected);
  }

  let now = false;
  return (selected) => {
    if (selected === now) return;

    // The mode is the device's, so it is put back for other panels and programs.
    if (selected) spi.setMode("unselected");
    now = selected;
    cs.move(!selected);
    if (!selected) spi.setMode("selecting");
  };
}

async function send(spi: Spidev, pieces: readonly Transfer[], { select, dc }: { select?: Select; dc?: GpioLine }) {
  try {
    for (const { kind, bytes } of pieces) {
      if (shouldYield(bytes.length * 8000 / spi.hz)) {
        // What runs meanwhile may talk to another device on this bus.
        select?.(false);
        await yieldToEventLoop();
      }

      dc?.move(kind === "data");
      select?.(true);
      spi.write(bytes);
    }
  } finally {
    select?.(false);
  }
}

function split(transfers: readonly Transfer[], size: number): readonly Transfer[] {
  if (transfers.every(({ bytes }) => bytes.length <= size)) return transfers;

  const pieces: Transfer[] = [];
  for (const { kind, bytes } of transfers) {
    for (let at = 0; at < bytes.length; at += size) pieces.push({ kind, bytes: bytes.subarray(at, at + size) });
  }
  return pieces;
}

export async function openSpi(
  path: string,
  request: OpenRequest,
  stack: AsyncDisposableStack,
): Promise<Omit<Backend, "line">> {
  const dcName = request.kind === "spi" ? required(request, "dc") : undefined;
  close(openDevice("spi", path));

  // The lines come before the mode is set: if another program holds them, its bus must be left alone.
  const cs = request.cs === undefined ? undefined : await openLine(request.cs, stack);
  const dc = dcName === undefined ? undefined : await openLine(dcName, stack);
  const spi = stack.use(new Spidev(path, request.hz ?? 1e6));
  const select = cs && selectBy(cs, spi, request);
  const { lower, restore } = spiInputs({ cs, dc });
  const inputs = { lower: () => turns.run(lower), restore: () => turns.run(restore) };

  if (!dc) {
    const write = (bytes: Uint8Array) => turns.run(() => send(spi, [{ kind: "data", bytes }], { select }));
    return { bus: threeWire({ write, maxWrite: spi.maxWrite }), inputs };
  }

  const bus = adapterFrom({
    busKind: "spi",
    cost: spiCost(spi.hz),
    writeFrame: (transfers) => turns.run(() => send(spi, split(transfers, spi.maxWrite), { select, dc })),
  });
  return { bus, inputs };
}
