import { type I2cBus, noAnswer } from "../../framing/i2c_bus.ts";
import { type Batch, type Mpsse, READ_BITS, READ_BYTES, WRITE_BITS, WRITE_BYTES } from "./mpsse.ts";

const SCL = 0x01;
const SDA = 0x02;
const BOTH = SCL | SDA;

/** I2C on D0 (SCL), and on D1 and D2 joined (SDA). A frame goes as one batch, and all its ACKs are checked after. */
export function ftdiI2c(mpsse: Mpsse, hz: number): I2cBus {
  const name = `the ${mpsse.model.name}`;
  // A pin command takes about half a microsecond, so START and STOP repeat theirs to last long enough.
  const repeats = Math.min(64, Math.max(4, Math.ceil(1e6 / hz)));

  /** SDA is let go of by going high where it is open drain, and by becoming an input elsewhere. */
  const release = () => mpsse.openDrain ? mpsse.busPins(SDA, BOTH) : mpsse.busPins(0, SCL);
  const retake = () => mpsse.openDrain ? [] : mpsse.busPins(SDA, BOTH);

  function hold({ bytes }: Batch, ...steps: number[]): void {
    for (const levels of steps) {
      for (let count = 0; count < repeats; count++) bytes.push(...mpsse.busPins(levels, BOTH));
    }
  }

  function transaction(batch: Batch, bytes: number[], reads = false): void {
    hold(batch, BOTH, SCL, 0);
    const acknowledge = [...release(), READ_BITS, 0];

    for (const byte of bytes) {
      batch.bytes.push(WRITE_BYTES, 0, 0, byte, ...acknowledge);
      if (!reads) batch.bytes.push(...retake());
    }

    if (reads) batch.bytes.push(READ_BYTES, 0, 0, ...retake(), WRITE_BITS, 0, 0xff);
    batch.replies += bytes.length + Number(reads);
    hold(batch, 0, SCL, BOTH);
  }

  function checkAcks(address: number, acks: Uint8Array): void {
    // The other bits of each reply are undefined.
    if (acks.some((ack) => ack & 1)) throw noAnswer(`${name} (D1 and D2 must be joined)`, address);
  }

  return {
    name,
    wires: mpsse,
    maxWrite: 4096,
    async write(address, transactions) {
      const clocks = transactions.reduce((sum, { length }) => sum + 9 * (length + 2), 0);
      const acks = await mpsse.run((batch) => {
        batch.bytes.push(...mpsse.clock(hz));
        for (const bytes of transactions) transaction(batch, [address << 1, ...bytes]);
      }, 1000 * clocks / hz);
      checkAcks(address, acks);
    },
    async read(address) {
      const reply = await mpsse.run((batch) => {
        batch.bytes.push(...mpsse.clock(hz));
        transaction(batch, [address << 1 | 1], true);
      });
      checkAcks(address, reply.subarray(0, 1));
      return reply[1];
    },
  };
}
