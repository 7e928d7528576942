import { chunks, concat } from "../../../support/bytes.ts";
import { adapterFrom, spiInputs } from "../../adapter.ts";
import type { Backend, OpenRequest } from "../../backend.ts";
import { type I2cBus, MAX_I2C_HZ, noAnswer } from "../../framing/i2c_bus.ts";
import type { Transfer } from "../../hal.ts";
import { share } from "../../pool.ts";
import type { LineName } from "../../wiring.ts";
import { checkSameBus } from "../bridge.ts";
import { findBridge } from "../find.ts";
import { Ch341, PACKET, padded } from "./chip.ts";

const I2C = 0xaa;
const SPI = 0xa8;
const START = 0x74;
const STOP = 0x75;
const OUT = 0x80;
const IN = 0xc0;
const SPEED = 0x60;
const END = 0x00;
const NACK = 0x80;
const I2C_HZ = [20_000, 100_000, 400_000, 750_000];
/** It is fixed, at about this. */
const SPI_HZ = 1_500_000;
/** About the bytes of SPI that the extra transfer for a change of D/C is worth. */
const TRANSFER_OVERHEAD = 100;

/** It goes in a packet of its own, as in the drivers that are known to work. It also turns dual SPI off. */
const speedPacket = (step: number) => padded([I2C, SPEED | step, END]);

/** The chip shifts the lowest bit first, and the panels want the highest. */
function reversed(byte: number): number {
  let result = 0;
  for (let bit = 0; bit < 8; bit++) result = result << 1 | byte >> bit & 1;
  return result;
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

function ch341I2c(chip: Ch341, step: number): I2cBus {
  const run = (items: (number[] | Uint8Array)[], bytes: number) =>
    chip.queue.run(() => chip.send([speedPacket(step), ...i2cPackets(items)], { bytes }));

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

async function ch341Spi(chip: Ch341, request: OpenRequest): Promise<Omit<Backend, "line">> {
  const { cs: csName = "D0", dc: dcName = "D1", nop } = request;
  chip.spare.usedBy(request, csName, dcName);

  const cs = chip.spare.number(csName);
  const dc = chip.spare.number(dcName);

  const deselect = [{ pin: cs, high: true }];
  await chip.queue.run(() => chip.send([speedPacket(1)], { bytes: 0 }));

  /** A short SPI packet must end its transfer, so commands are filled up to let their data follow in the same one. */
  function filled({ kind, bytes }: Transfer): Uint8Array {
    if (kind === "data" || nop === undefined) return bytes;

    const missing = (PACKET - 1 - bytes.length % (PACKET - 1)) % (PACKET - 1);
    return concat([bytes, Array(missing).fill(nop)]);
  }

  async function send(transfers: readonly Transfer[]): Promise<void> {
    let packets: ArrayLike<number>[] = [];
    let expected = { bytes: 0, readsAhead: 0 };

    for (const [index, transfer] of transfers.entries()) {
      const bytes = index === transfers.length - 1 ? transfer.bytes : filled(transfer);
      packets.push(chip.pins([{ pin: cs, high: false }, { pin: dc, high: transfer.kind === "data" }]));
      for (const chunk of chunks(bytes, PACKET - 1)) packets.push([SPI, ...chunk.map(reversed)]);
      expected.bytes += bytes.length;
      expected.readsAhead += Math.ceil(bytes.length / (PACKET - 1));
      if (bytes.length % (PACKET - 1) === 0) continue;

      try {
        await chip.send(packets, expected);
      } catch (error) {
        // The next pin change must not select this panel along with another.
        chip.pins(deselect);
        throw error;
      }
      packets = [];
      expected = { bytes: 0, readsAhead: 0 };
    }

    await chip.send([...packets, chip.pins(deselect)], expected);
  }

  const bus = adapterFrom({
    busKind: "spi",
    cost: (bytes) => bytes + TRANSFER_OVERHEAD,
    writeFrame: (transfers) => chip.queue.run(() => send(transfers)),
  });
  const inputs = spiInputs({ cs: await chip.spare.line(csName), dc: await chip.spare.line(dcName) });
  return { bus, inputs, hz: SPI_HZ };
}

/** A CH341A, jumpered for I2C and SPI. */
export async function openBackend(request: OpenRequest, stack: AsyncDisposableStack): Promise<Backend> {
  const { device, key } = await findBridge("ch341", request);
  const bus = request.kind === "i2c" ? "I2C" : "SPI";
  const chip = await share(stack, key, () => Ch341.open(device, bus));
  checkSameBus("CH341A", chip.bus, bus);

  const line = (name: LineName) => chip.spare.line(name);
  if (bus === "SPI") return { ...await ch341Spi(chip, request), line };

  chip.spare.usedBy(request);
  const step = Math.max(0, I2C_HZ.findLastIndex((hz) => hz <= (request.hz ?? MAX_I2C_HZ)));
  return { bus: ch341I2c(chip, step), hz: I2C_HZ[step], line };
}
