import { chunks, concat } from "../../support/bytes.ts";
import { Queue } from "../../support/queue.ts";
import { adapterFrom } from "../adapter.ts";
import type { Backend, Request } from "../backend.ts";
import { type I2cBus, MAX_I2C_HZ, noAnswer } from "../framing/i2c_bus.ts";
import type { Adapter, Transfer } from "../hal.ts";
import { share } from "../sharing.ts";
import { checkSameBus, drain, exchange, SparePins, stalled, TIMEOUT_MS } from "./bridge.ts";
import { findBridge } from "./find.ts";
import type { UsbInterface } from "./usb.ts";

/** Each packet is one command, chosen by its first byte. */
const PACKET = 32;
const I2C = 0xaa;
const PINS = 0xab;
const SPI = 0xa8;
const START = 0x74;
const STOP = 0x75;
const OUT = 0x80;
const IN = 0xc0;
const SPEED = 0x60;
const END = 0x00;
const NACK = 0x80;
const LEVELS = 0x80;
const DIRECTIONS = 0x40;
const READ_PINS = 0x00;
const PINS_END = 0x20;
const SCK = 1 << 3;
const MOSI = 1 << 5;
const SPEEDS = [20_000, 100_000, 400_000, 750_000];
const NAMES = new Map([[0, ["D0", "CS0", "CS"]], [1, ["D1", "CS1"]], [2, ["D2", "CS2"]], [4, ["D4", "CS3", "DOUT2"]]]);
/** About the bytes of SPI that the extra transfer for a change of D/C is worth. */
const TRANSFER_OVERHEAD = 100;

const padded = (packet: number[]) => [...packet, ...Array(PACKET - packet.length).fill(0)];

/** The chip shifts the lowest bit first, and the panels want the highest. */
function reversed(byte: number): number {
  let result = 0;
  for (let bit = 0; bit < 8; bit++) result = result << 1 | byte >> bit & 1;
  return result;
}

class Ch341 implements AsyncDisposable {
  readonly queue = new Queue();
  readonly spare = new SparePins(
    "CH341A",
    NAMES,
    async (pin, high) => {
      await this.queue.run(() => this.send([this.pins([{ pin, high }], { confirm: true })], 1));
    },
  );
  #levels = 0;
  #outputs: number;
  #inStep = false;

  constructor(readonly usb: UsbInterface, readonly bus: "I2C" | "SPI") {
    this.#outputs = bus === "SPI" ? SCK | MOSI : 0;
  }

  /** The packet that makes some pins outputs at these levels. With `confirm`, a reply of one byte says that it ran. */
  pins(changes: { pin: number; high: boolean }[], { confirm = false } = {}): number[] {
    for (const { pin, high } of changes) {
      this.#levels = this.#levels & ~(1 << pin) | Number(high) << pin;
      this.#outputs |= 1 << pin;
    }
    return padded([PINS, LEVELS | this.#levels, DIRECTIONS | this.#outputs, ...confirm ? [READ_PINS] : [], PINS_END]);
  }

  /** One OUT transfer. The replies come a packet at a time, and the chip stalls if more than four wait. */
  async send(packets: readonly ArrayLike<number>[], count: number): Promise<Uint8Array> {
    if (!this.#inStep) await drain(this.usb);
    this.#inStep = false;

    // At its slowest clock a packet takes 15 ms.
    const timeoutMs = TIMEOUT_MS + 15 * packets.length;
    const deadline = performance.now() + 2 * timeoutMs;
    const reply = await exchange(this.usb, concat(packets), timeoutMs, async () => {
      const parts: Uint8Array[] = [];
      for (let missing = count; missing > 0; missing -= parts.at(-1)!.length) {
        if (performance.now() > deadline) throw stalled("CH341A");
        parts.push(await this.usb.read(PACKET, timeoutMs));
      }
      return concat(parts);
    });

    this.#inStep = true;
    return reply;
  }

  /** The pins stay outputs, so that the panel keeps its picture. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.queue.run(() => this.usb.close());
  }
}

/** Fills packets with a stream of I2C steps and plain bytes, which may be split anywhere. */
function i2cPackets(items: readonly (number[] | Uint8Array)[]): number[][] {
  const packets = [[I2C]];
  const withRoom = (bytes: number) => {
    if (packets.at(-1)!.length + bytes >= PACKET) packets.push([I2C]);
    return packets.at(-1)!;
  };

  for (const item of items) {
    if (Array.isArray(item)) {
      withRoom(item.length).push(...item);
      continue;
    }

    for (let at = 0; at < item.length;) {
      const packet = withRoom(2);
      const run = item.subarray(at, at + PACKET - packet.length - 2);
      packet.push(OUT | run.length, ...run);
      at += run.length;
    }
  }
  return packets.map((packet) => padded([...packet, END]));
}

function ch341I2c(chip: Ch341, hz: number): I2cBus {
  const speed = [SPEED | Math.max(0, SPEEDS.findLastIndex((each) => each <= hz))];
  const run = (items: (number[] | Uint8Array)[], count: number) =>
    chip.queue.run(() => chip.send(i2cPackets([speed, ...items]), count));

  return {
    name: "the CH341A",
    wires: chip,
    maxWrite: 4096,
    async write(address, transactions) {
      // Only a byte sent on its own reports its ACK. The last one's shows that the panel is there and has had it all.
      const items = transactions.flatMap((bytes) => {
        const allButLast = concat([[address << 1], bytes.subarray(0, -1)]);
        return [[START], allButLast, [OUT, bytes.at(-1)!, STOP]];
      });

      const statuses = await run(items, transactions.length);
      if (statuses.some((status) => status & NACK)) throw noAnswer("the CH341A", address);
    },
    async read(address) {
      const [status, byte] = await run([[START, OUT, address << 1 | 1, IN, STOP]], 2);
      if (status & NACK) throw noAnswer("the CH341A", address);
      return byte;
    },
  };
}

async function ch341Spi(chip: Ch341, request: Request): Promise<Adapter> {
  const { cs: csName = "D0", dc: dcName = "D1", nop } = request;
  chip.spare.checkDiffer(request, csName, dcName);

  const cs = chip.spare.number(csName);
  const dc = chip.spare.number(dcName);

  // Any speed will do: the point is to clear the bit for dual SPI.
  const singleSpi = padded([I2C, SPEED | 1, END]);
  const deselect = [{ pin: cs, high: true }];
  await chip.queue.run(() => chip.send([singleSpi, chip.pins(deselect, { confirm: true })], 1));

  /** A short SPI packet must end its transfer, so commands are filled up to let their data follow in the same one. */
  function filled({ kind, bytes }: Transfer): Uint8Array {
    if (kind === "data" || nop === undefined) return bytes;

    const missing = (PACKET - 1 - bytes.length % (PACKET - 1)) % (PACKET - 1);
    return concat([bytes, Array(missing).fill(nop)]);
  }

  async function send(transfers: readonly Transfer[]): Promise<void> {
    let packets: ArrayLike<number>[] = [];
    let count = 0;

    for (const [index, transfer] of transfers.entries()) {
      const bytes = index === transfers.length - 1 ? transfer.bytes : filled(transfer);
      packets.push(chip.pins([{ pin: cs, high: false }, { pin: dc, high: transfer.kind === "data" }]));
      for (const chunk of chunks(bytes, PACKET - 1)) packets.push([SPI, ...chunk.map(reversed)]);
      count += bytes.length;
      if (bytes.length % (PACKET - 1) === 0) continue;

      try {
        await chip.send(packets, count);
      } catch (error) {
        // The next pin change must not select this panel along with another.
        chip.pins(deselect);
        throw error;
      }

      packets = [];
      count = 0;
    }

    await chip.send([...packets, chip.pins(deselect)], count);
  }

  return adapterFrom({
    busKind: "spi",
    cost: (bytes) => bytes + TRANSFER_OVERHEAD,
    writeFrame: (transfers) => chip.queue.run(() => send(transfers)),
  });
}

/** A CH341A, jumpered for I2C and SPI. */
export async function openBackend(request: Request, stack: AsyncDisposableStack): Promise<Backend> {
  const { device, key } = await findBridge("ch341", request);
  const bus = request.kind === "i2c" ? "I2C" : "SPI";
  const chip = await share(
    stack,
    key,
    async () => new Ch341(await device.open({ interface: 0, out: 0x02, in: 0x82, type: "bulk" }), bus),
  );

  checkSameBus("CH341A", chip.bus, bus);
  chip.spare.checkDiffer(request);

  return {
    bus: bus === "I2C" ? ch341I2c(chip, request.hz ?? MAX_I2C_HZ) : await ch341Spi(chip, request),
    line: (name) => chip.spare.line(name),
  };
}
