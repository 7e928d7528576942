/** A CH341A's pins, and the exchange of its packets. */
import { concat } from "../../../support/bytes.ts";
import { Timeout } from "../../../support/clock.ts";
import { Queue } from "../../../support/queue.ts";
import { drain, exchange, SparePins, stalled, TIMEOUT_MS } from "../bridge.ts";
import type { UsbDevice, UsbInterface } from "../usb.ts";

/** Each packet is one command, chosen by its first byte. */
export const PACKET = 32;

const PINS = 0xab;
const LEVELS = 0x80;
const DIRECTIONS = 0x40;
const READ_PINS = 0x00;
const PINS_END = 0x20;
const SCK_AND_MOSI = 0x28;
const SPARE = 0x17;
const NAMES = new Map([[0, ["D0", "CS0", "CS"]], [1, ["D1", "CS1"]], [2, ["D2", "CS2"]], [4, ["D4", "CS3", "DOUT2"]]]);

export const padded = (packet: number[]): number[] => [...packet, ...Array(PACKET - packet.length).fill(0)];

export class Ch341 implements AsyncDisposable {
  readonly queue = new Queue();
  readonly spare = new SparePins("CH341A", NAMES, {
    drive: (pin, high) => this.queue.run(() => this.#drive(pin, high)),
    isHigh: (pin) => Promise.resolve((this.#levels >> pin & 1) === 1),
  });
  #levels = 0;
  #inStep = false;

  private constructor(readonly usb: UsbInterface, readonly bus: "I2C" | "SPI") {}

  static async open(device: UsbDevice, bus: "I2C" | "SPI"): Promise<Ch341> {
    await using stack = new AsyncDisposableStack();
    const chip = stack.use(new Ch341(await device.open({ interface: 0, out: 0x02, in: 0x82, type: "bulk" }), bus));

    // One packet sets all the pins, so it has to start from what the last program left.
    const [levels] = await chip.send([padded([PINS, READ_PINS, PINS_END])], { bytes: 1 });
    chip.#levels = levels & SPARE;
    stack.move();
    return chip;
  }

  /**
   * The packet that changes some pins. The others keep their levels, as outputs, since nothing tells which of them a
   * lit panel depends on. With `confirm`, a reply of one byte says that it ran.
   */
  pins(changes: { pin: number; high: boolean }[], { confirm = false } = {}): number[] {
    for (const { pin, high } of changes) this.#levels = this.#levels & ~(1 << pin) | Number(high) << pin;

    const outputs = this.bus === "SPI" ? SPARE | SCK_AND_MOSI : SPARE;
    return padded([PINS, LEVELS | this.#levels, DIRECTIONS | outputs, ...confirm ? [READ_PINS] : [], PINS_END]);
  }

  /**
   * One OUT transfer, and the `bytes` of its replies, which come a packet at a time. More than four SPI packets with no
   * read pending are said to crash the chip, so `readsAhead` are queued before the first is sent.
   */
  async send(
    packets: readonly ArrayLike<number>[],
    expected: { bytes: number; readsAhead?: number },
  ): Promise<Uint8Array> {
    if (!this.#inStep) await drain(this.usb);
    this.#inStep = false;

    // At its slowest clock a packet takes 15 ms.
    const timeoutMs = TIMEOUT_MS + 15 * packets.length;
    const reply = await exchange(this.usb, concat(packets), timeoutMs, () => this.#replies(expected, timeoutMs));
    this.#inStep = true;
    return reply;
  }

  /** The pins stay outputs, so that the panel keeps its picture. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.queue.run(() => this.usb.close());
  }

  async #drive(pin: number, high: boolean): Promise<void> {
    await this.send([this.pins([{ pin, high }], { confirm: true })], { bytes: 1 });
  }

  async #replies({ bytes, readsAhead = 0 }: { bytes: number; readsAhead?: number }, timeoutMs: number) {
    const read = () => this.usb.read(PACKET, timeoutMs);
    const ahead = Array.from({ length: readsAhead }, read);
    await Promise.allSettled(ahead);

    let reply = concat(await Promise.all(ahead));
    const timeout = new Timeout(timeoutMs);
    while (reply.length < bytes) {
      const part = await read();
      if (part.length === 0 && timeout.hasExpired()) throw stalled("CH341A");
      reply = concat([reply, part]);
    }
    return reply;
  }
}
