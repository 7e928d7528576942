/** FTDI's serial engine, which runs batches of pin changes and shifts. */
import { concat } from "../../../support/bytes.ts";
import { OledError } from "../../../support/errors.ts";
import { Queue } from "../../../support/queue.ts";
import { exchange, SparePins, stalled, TIMEOUT_MS } from "../bridge.ts";
import type { UsbDevice, UsbInterface } from "../usb.ts";

export const SET_LOW = 0x80;
export const WRITE_BYTES = 0x11;
export const WRITE_BITS = 0x13;
export const READ_BYTES = 0x20;
export const READ_BITS = 0x22;
const READ_LOW = 0x81;
const SET_HIGH = 0x82;
const LOOPBACK_OFF = 0x85;
const DIVISOR = 0x86;
const FLUSH = 0x87;
const FAST_BASE = 0x8a;
const THREE_PHASE_ON = 0x8c;
const THREE_PHASE_OFF = 0x8d;
const ADAPTIVE_OFF = 0x97;
const OPEN_DRAIN = 0x9e;
const BAD_OPCODE = 0xab;
const REFUSED = 0xfa;
const RESET = 0x00;
const EVENT_CHAR = 0x06;
const ERROR_CHAR = 0x07;
const LATENCY = 0x09;
const BIT_MODE = 0x0b;
const MPSSE_MODE = 0x0200;
const STATUS_BYTES = 2;

/** By bcdDevice, because the old FT2232D shares a product id with the FT2232H. */
const MODELS: Record<number, { name: string; channels: number; pins: number }> = {
  0x0900: { name: "FT232H", channels: 1, pins: 16 },
  0x0700: { name: "FT2232H", channels: 2, pins: 16 },
  0x0800: { name: "FT4232H", channels: 2, pins: 8 },
  0x3600: { name: "FT4232HA", channels: 2, pins: 8 },
};

/** A batch of engine commands. */
export interface Batch {
  readonly bytes: number[];
  /** How many bytes they send back. */
  replies: number;
}

/** One channel of an FTDI chip, in MPSSE mode. D0 to D2 carry the bus, and its other pins are spare. */
export class Mpsse implements AsyncDisposable {
  readonly spare: SparePins;
  /** Only the FT232H can drive a pin low and never high. */
  readonly openDrain: boolean;
  readonly #queue = new Queue();
  /** Every command sets eight pins at once, so all their levels and directions are kept here. */
  #levels: number;
  #outputs = 0x03;
  #inStep = false;

  private constructor(
    readonly usb: UsbInterface,
    readonly model: typeof MODELS[number],
    readonly channel: number,
    readonly bus: "I2C" | "SPI",
  ) {
    this.openDrain = model.name === "FT232H";
    this.#levels = bus === "I2C" ? 0x03 : 0x00;

    const names = new Map<number, string[]>();
    const letter = "AB"[channel];

    for (let pin = 3; pin < model.pins; pin++) {
      const bank = pin < 8 ? "D" : "C";
      names.set(pin, [bank, letter + bank, `${letter}${bank}BUS`].map((prefix) => `${prefix}${pin % 8}`));
    }

    this.spare = new SparePins(model.name, names, async (pin, high) => {
      await this.run((batch) => this.setPin(batch, pin, high));
    });
  }

  static async open(device: UsbDevice, channel: number, bus: "I2C" | "SPI"): Promise<Mpsse> {
    const model = MODELS[device.release];
    if (!model) throw new OledError("unsupported", "This FTDI chip is too old: use an FT232H, FT2232H or FT4232H");

    if (channel >= model.channels) {
      throw new OledError("unsupported", `The ${model.name} has no channel B: leave out ":b"`);
    }

    const usb = await device.open({
      interface: channel,
      out: 0x02 + 2 * channel,
      in: 0x81 + 2 * channel,
      type: "bulk",
    });
    const mpsse = new Mpsse(usb, model, channel, bus);

    try {
      await mpsse.#start();
    } catch (error) {
      await usb.close().catch(() => {});
      throw error;
    }
    return mpsse;
  }

  /** The command for the fastest clock that is not over `hz`. */
  clock(hz: number): number[] {
    const divisor = Math.min(65535, Math.ceil((this.bus === "I2C" ? 20e6 : 30e6) / hz) - 1);
    return [DIVISOR, divisor & 0xff, divisor >> 8];
  }

  /** The command that puts the bus's three pins so, and leaves the spare ones as they are. */
  busPins(levels: number, outputs: number): number[] {
    return [SET_LOW, this.#levels & 0xf8 | levels, this.#outputs & 0xf8 | outputs];
  }

  setPin({ bytes }: Batch, pin: number, high: boolean): void {
    this.#levels = this.#levels & ~(1 << pin) | Number(high) << pin;
    this.#outputs |= 1 << pin;
    bytes.push(...this.#bank(pin >> 3));
  }

  /** Builds a batch in its turn and sends it as one transfer. It resolves, with the replies, once all of it has run. */
  run(build: (batch: Batch) => void, busMs = 0): Promise<Uint8Array> {
    return this.#queue.run(async () => {
      if (!this.#inStep) await this.#start();
      const batch = { bytes: [] as number[], replies: 0 };
      build(batch);
      this.#inStep = false;

      // A finished transfer only means that the commands are queued. The answer to a last read means that they ran.
      const reply = await this.#exchange([...batch.bytes, READ_LOW], batch.replies + 1, TIMEOUT_MS + 2 * busMs);
      this.#inStep = true;
      return reply.subarray(0, batch.replies);
    });
  }

  /** Stays in MPSSE mode, where the pins keep their levels and so the panel its picture. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.#queue.run(() => this.usb.close());
  }

  #bank(index: number): number[] {
    return [index === 0 ? SET_LOW : SET_HIGH, this.#levels >> 8 * index & 0xff, this.#outputs >> 8 * index & 0xff];
  }

  /** Also the way back after a failed transfer, which may have left the engine inside a command. */
  async #start(): Promise<void> {
    // The longest latency: every batch ends in a flush, and a timer that fires sooner only splits the reply.
    const requests = [
      { request: RESET, value: 0 },
      { request: LATENCY, value: 255 },
      { request: EVENT_CHAR, value: 0 },
      { request: ERROR_CHAR, value: 0 },
      { request: BIT_MODE, value: 0 },
      { request: RESET, value: 1 },
      { request: RESET, value: 2 },
      { request: BIT_MODE, value: MPSSE_MODE },
    ];
    for (const request of requests) await this.usb.control({ ...request, index: this.channel + 1 });

    const i2c = this.bus === "I2C";
    const setup = [
      ...[FAST_BASE, ADAPTIVE_OFF, i2c ? THREE_PHASE_ON : THREE_PHASE_OFF, LOOPBACK_OFF],
      ...this.openDrain ? [OPEN_DRAIN, i2c ? 0x07 : 0x00, 0x00] : [],
      ...this.#bank(0),
      ...this.#outputs >> 8 ? this.#bank(1) : [],
    ];

    const [first, second] = await this.#exchange([BAD_OPCODE, ...setup], 2, TIMEOUT_MS);
    if (first !== REFUSED || second !== BAD_OPCODE) {
      throw new OledError("io", `The ${this.model.name} did not enter MPSSE mode: unplug it and plug it in again`);
    }

    this.#inStep = true;
  }

  #exchange(commands: number[], count: number, timeoutMs: number): Promise<Uint8Array> {
    const { packetSize } = this.usb;
    const deadline = performance.now() + timeoutMs;

    return exchange(this.usb, concat([commands, [FLUSH]]), timeoutMs, async () => {
      const parts: Uint8Array[] = [];
      for (let missing = count; missing > 0;) {
        // An idle chip sends bare status bytes, so a read that never times out proves nothing.
        if (performance.now() > deadline) throw stalled(this.model.name);
        const packets = await this.usb.read(Math.ceil(missing / (packetSize - STATUS_BYTES)) * packetSize, timeoutMs);
        for (let at = 0; at < packets.length; at += packetSize) {
          parts.push(packets.subarray(at + STATUS_BYTES, at + packetSize));
          missing -= parts.at(-1)!.length;
        }
      }
      return concat(parts);
    });
  }
}
