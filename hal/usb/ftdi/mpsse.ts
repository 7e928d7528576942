/** FTDI's serial engine, which runs batches of pin changes and shifts. */
import { chunks, concat } from "../../../support/bytes.ts";
import { Timeout } from "../../../support/clock.ts";
import { OledError } from "../../../support/errors.ts";
import { Queue } from "../../../support/queue.ts";
import { exchange, SparePins, stalled, TIMEOUT_MS } from "../bridge.ts";
import type { UsbDevice, UsbInterface } from "../usb.ts";

const SET_LOW = 0x80;
export const WRITE_BYTES = 0x11;
export const WRITE_BITS = 0x13;
export const READ_BYTES = 0x20;
export const READ_BITS = 0x22;
const READ_LOW = 0x81;
const READ_HIGH = 0x83;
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
const PURGE_COMMANDS = 1;
const PURGE_REPLIES = 2;
const STATUS_BYTES = 2;
/** How long a running engine gets to answer, in milliseconds and in reads. */
const PROBE = { ms: 50, reads: 3 };

/** By bcdDevice, because the old FT2232D shares a product id with the FT2232H. */
const MODELS: Record<number, { name: string; channels: number; pins: number }> = {
  0x0900: { name: "FT232H", channels: 1, pins: 16 },
  0x0700: { name: "FT2232H", channels: 2, pins: 16 },
  0x0800: { name: "FT4232H", channels: 2, pins: 8 },
  0x3200: { name: "FT233HP", channels: 1, pins: 16 },
  0x3300: { name: "FT232HP", channels: 1, pins: 16 },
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
  #isSetUp = false;
  /** The pins' levels, if an earlier program had left the engine running. */
  #found?: number;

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

    this.spare = new SparePins(model.name, names, {
      drive: async (pin, high) => {
        await this.run((batch) => this.setPin(batch, pin, high));
      },
      isHigh: (pin) => Promise.resolve(((this.#levels & this.#outputs) >> pin & 1) === 1),
    });
  }

  /** It moves no pin. The first `run` sets the engine up. */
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
      if (await mpsse.#startEngine() === "was running") {
        const [low, high] = await mpsse.#exchange([READ_LOW, model.pins > 8 ? READ_HIGH : READ_LOW], 2, TIMEOUT_MS);
        mpsse.#found = low | high << 8;
      }
    } catch (error) {
      await usb.close().catch(() => {});
      throw error;
    }
    return mpsse;
  }

  /** Goes on driving these pins as an earlier program left them. Any other becomes an input with its bank. */
  adopt(pins: readonly number[]): void {
    if (this.#found === undefined) return;

    const mask = pins.reduce((bits, pin) => bits | 1 << pin, 0) & ~this.#outputs;
    this.#levels |= this.#found & mask;
    this.#outputs |= mask;
  }

  /** The fastest clock that is not over `hz`, or else the slowest. */
  nearestHz(hz: number): number {
    return this.#baseHz / (this.#divisor(hz) + 1);
  }

  /** The command for `nearestHz`. */
  clock(hz: number): number[] {
    const divisor = this.#divisor(hz);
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
      if (!this.#inStep) await this.#startEngine();
      const batch = { bytes: this.#isSetUp ? [] : this.#setUp(), replies: 0 };
      build(batch);
      this.#inStep = false;

      // A finished transfer only means that the commands are queued. The answer to a last read means that they ran.
      const reply = await this.#exchange([...batch.bytes, READ_LOW], batch.replies + 1, TIMEOUT_MS + 2 * busMs);
      this.#inStep = true;
      this.#isSetUp = true;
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

  get #baseHz(): number {
    return this.bus === "I2C" ? 20e6 : 30e6;
  }

  #divisor(hz: number): number {
    return Math.min(65535, Math.ceil(this.#baseHz / hz) - 1);
  }

  #setUp(): number[] {
    const i2c = this.bus === "I2C";
    const commands = [FAST_BASE, ADAPTIVE_OFF, i2c ? THREE_PHASE_ON : THREE_PHASE_OFF, LOOPBACK_OFF];
    if (this.openDrain) commands.push(OPEN_DRAIN, i2c ? 0x07 : 0x00, 0x00);

    commands.push(...this.#bank(0));
    if (this.#outputs >> 8) commands.push(...this.#bank(1));
    return commands;
  }

  #control(request: number, value: number): Promise<void> {
    return this.usb.control({ request, value, index: this.channel + 1 });
  }

  /**
   * Also the way back after a failed transfer. Setting the bit mode lets go of every pin, and so of a lit panel's reset
   * and supplies. So it is done only if no engine answers.
   */
  async #startEngine(): Promise<"was running" | "started"> {
    this.#isSetUp = false;
    await this.#control(LATENCY, 2);
    await this.#control(EVENT_CHAR, 0);
    await this.#control(ERROR_CHAR, 0);

    const wasRunning = await this.#answers(PROBE.ms);
    if (!wasRunning) {
      await this.#control(RESET, 0);
      await this.#control(BIT_MODE, 0);
      await this.#control(BIT_MODE, MPSSE_MODE);
      if (!await this.#answers(TIMEOUT_MS)) {
        throw new OledError("io", `The ${this.model.name} did not enter MPSSE mode: unplug it and plug it in again`);
      }
    }

    // The longest latency: every batch ends in a flush, and a timer that fires sooner only splits the reply.
    await this.#control(LATENCY, 255);
    this.#inStep = true;
    return wasRunning ? "was running" : "started";
  }

  /** Whether the engine refuses a bad opcode, as a running one does. Stray bytes may come before that. */
  async #answers(ms: number): Promise<boolean> {
    await this.#control(RESET, PURGE_COMMANDS);
    await this.#control(RESET, PURGE_REPLIES);
    await this.usb.write(Uint8Array.of(BAD_OPCODE, FLUSH), TIMEOUT_MS);

    const timeout = new Timeout(ms);
    let previous: number | undefined;
    for (let reads = 0; !timeout.hasExpired() || reads < PROBE.reads; reads++) {
      for (const byte of await this.#read(1, TIMEOUT_MS)) {
        if (previous === REFUSED && byte === BAD_OPCODE) return true;
        previous = byte;
      }
    }
    return false;
  }

  /** One transfer with room for `count` bytes, less the status that starts each packet. */
  async #read(count: number, timeoutMs: number): Promise<Uint8Array> {
    const { packetSize } = this.usb;
    const packets = await this.usb.read(Math.ceil(count / (packetSize - STATUS_BYTES)) * packetSize, timeoutMs);
    return concat(Array.from(chunks(packets, packetSize), (packet) => packet.subarray(STATUS_BYTES)));
  }

  #exchange(commands: number[], count: number, timeoutMs: number): Promise<Uint8Array> {
    return exchange(this.usb, concat([commands, [FLUSH]]), timeoutMs, async () => {
      const timeout = new Timeout(timeoutMs);
      let reply = new Uint8Array(0);

      while (reply.length < count) {
        // An idle chip sends bare status bytes, so a read that never times out proves nothing.
        if (timeout.hasExpired()) throw stalled(this.model.name);
        reply = concat([reply, await this.#read(count - reply.length, timeoutMs)]);
      }
      return reply;
    });
  }
}
