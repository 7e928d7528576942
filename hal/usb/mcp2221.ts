import { chunks, hex } from "../../support/bytes.ts";
import { pause, Timeout } from "../../support/clock.ts";
import { OledError } from "../../support/errors.ts";
import { Queue } from "../../support/queue.ts";
import type { Backend, OpenRequest } from "../backend.ts";
import { type I2cBus, MAX_I2C_HZ, noAnswer } from "../framing/i2c_bus.ts";
import { share } from "../pool.ts";
import { drain, SparePins, stalled, TIMEOUT_MS } from "./bridge.ts";
import { findBridge } from "./find.ts";
import type { UsbInterface } from "./usb.ts";

const REPORT = 64;
const CHUNK = 60;
const STATUS = 0x10;
const FETCH = 0x40;
const SET_GPIO = 0x50;
const GET_GPIO = 0x51;
const SET_SETTINGS = 0x60;
const GET_SETTINGS = 0x61;
const WRITE = 0x90;
const READ = 0x91;
const CANCEL = 0x10;
const SET_SPEED = 0x20;
const IDLE = 0x00;
const ADDRESS_NACK = 0x25;
const TIMED_OUT = [0x12, 0x17, 0x23, 0x44, 0x52, 0x62];
const SENDING_STOP = 0x61;
/** Bytes of a status reply. */
const AT = { state: 8, sda: 18, acknowledge: 20, used: 21 };
const NACK_BIT = 0x40;
/** At `AT.sda`: the line was disturbed, and the next transfer would be bogus. */
const DISTURBED = 8;
/** An engine that has idled for longer is asked how it is before it is used. */
const TRUSTED_MS = 100;
const CLOCK_HZ = 12e6;
const NOT_GPIO = 0xee;
const NO_DATA = 0x7f;
const NAMES = new Map([0, 1, 2, 3].map((pin) => [pin, [`GP${pin}`, `G${pin}`]]));
/** A transaction takes about 6 ms, in which a long one would have moved 90 bytes. */
const OVERHEAD_CLOCKS = 90 * 9;
const NAME = "the MCP2221A";

function stuck(): OledError {
  return new OledError(
    "timeout",
    `The I2C bus of ${NAME} is stuck: check SDA, SCL and their pull-ups, then plug it in again`,
  );
}

const dividerFor = (hz: number) => Math.max(28, Math.min(255, Math.ceil(CLOCK_HZ / hz) - 2));

/** A cancel wedges an engine that was never used, so an idle one gets it only if it must. */
function needsCancel(status: Uint8Array): boolean {
  return status[AT.state] !== IDLE || (status[AT.sda] === DISTURBED && status[AT.used] !== 0);
}

class Mcp2221 implements AsyncDisposable {
  readonly #queue = new Queue();
  readonly spare = new SparePins("MCP2221A", NAMES, {
    drive: (pin, high) => this.#queue.run(() => this.#drive(pin, high)),
    isHigh: (pin) => this.#queue.run(async () => (await this.#ask([GET_GPIO]))[2 + 2 * pin] === 1),
  });
  #usedAt = 0;
  #inStep = false;
  /** Missing until the engine is known to be idle. */
  #divider?: number;

  constructor(readonly usb: UsbInterface) {}

  /** Runs a transfer on an idle engine at this speed, and frees the engine again if it fails. */
  transfer<T>(hz: number, job: () => Promise<T>): Promise<T> {
    const divider = dividerFor(hz);
    return this.#queue.run(async () => {
      const idled = performance.now() - this.#usedAt > TRUSTED_MS;
      if (this.#divider !== divider || (idled && needsCancel(await this.#ask([STATUS])))) await this.#prepare(divider);
      this.#divider = undefined;

      const result = await job();
      this.#divider = divider;
      this.#usedAt = performance.now();
      return result;
    });
  }

  async write(address: number, bytes: Uint8Array): Promise<void> {
    for (const chunk of chunks(bytes, CHUNK)) {
      // A refused chunk carries the engine's state, so there is no need to poll between chunks.
      const report = [WRITE, bytes.length & 0xff, bytes.length >> 8, address << 1, ...chunk];
      await this.#until(report, address, (reply) => reply[1] === 0);
    }
    // The chip may take a whole write for a missing panel and go idle, with only one bit to say so.
    const status = await this.#until([STATUS], address, (reply) => reply[AT.state] === IDLE);
    if (status[AT.acknowledge] & NACK_BIT) throw noAnswer(NAME, address);
    if (status[AT.sda] === DISTURBED) {
      throw new OledError("io", `SDA was disturbed on ${NAME}: check its wires and pull-ups`);
    }
  }

  async read(address: number): Promise<number> {
    await this.#until([READ, 1, 0, address << 1 | 1], address, (reply) => reply[1] === 0);
    const hasData = (reply: Uint8Array) => reply[1] === 0 && reply[3] > 0 && reply[3] !== NO_DATA;
    const reply = await this.#until([FETCH], address, hasData);
    return reply[4];
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.#queue.run(() => this.usb.close());
  }

  async #ask(command: number[]): Promise<Uint8Array> {
    if (!this.#inStep) await drain(this.usb);
    this.#inStep = false;

    const report = new Uint8Array(REPORT);
    report.set(command);
    await this.usb.write(report, TIMEOUT_MS);

    const reply = await this.usb.read(REPORT, TIMEOUT_MS);
    if (reply[0] !== command[0]) {
      throw new OledError(
        "io",
        `The MCP2221A's reply does not match command ${hex(command[0])}: stop any other user of it`,
      );
    }

    this.#inStep = true;
    return reply;
  }

  /** Repeats a command while the engine is merely busy. */
  async #until(command: number[], address: number, done: (reply: Uint8Array) => boolean): Promise<Uint8Array> {
    const timeout = new Timeout(TIMEOUT_MS);
    while (true) {
      const late = timeout.hasExpired();
      const reply = await this.#ask(command);
      const state = reply[command[0] === STATUS ? AT.state : 2];
      if (state === ADDRESS_NACK) {
        // The chip holds the bus until it is cancelled.
        await this.#ask([STATUS, 0, CANCEL]);
        throw noAnswer(NAME, address);
      }
      if (TIMED_OUT.includes(state)) throw stuck();
      if (done(reply)) return reply;
      if (late) throw stalled("MCP2221A");
    }
  }

  async #prepare(divider: number): Promise<void> {
    let status = await this.#ask([STATUS]);
    for (let tries = 0; needsCancel(status) && tries < 3; tries++) {
      // One that is sending its STOP is about to be idle, and is said to hang if it is cancelled.
      if (status[AT.state] !== SENDING_STOP) await this.#ask([STATUS, 0, CANCEL]);
      await pause(5);
      status = await this.#ask([STATUS]);
    }

    const [scl, sda] = status.subarray(22, 24);
    if (!scl || !sda || (await this.#ask([STATUS, 0, 0, SET_SPEED, divider]))[3] !== SET_SPEED) throw stuck();
  }

  async #drive(pin: number, high: boolean): Promise<void> {
    const change = Array(16).fill(0).toSpliced(4 * pin, 4, 1, Number(high), 1, 0);
    if ((await this.#ask([SET_GPIO, 0, ...change]))[2 + 4 * pin] !== NOT_GPIO) return;

    // The pin has another function. Changing that rewrites all four, so the others are given their present levels.
    const settings = [...(await this.#ask([GET_SETTINGS])).subarray(22, 26)];
    const now = await this.#ask([GET_GPIO]);
    const asGpio = (level: number, input: number) => level << 4 | input << 3;
    const kept = settings.map((old, each) =>
      now[2 + 2 * each] === NOT_GPIO ? old : asGpio(now[2 + 2 * each], now[3 + 2 * each])
    );

    await this.#ask([SET_SETTINGS, 0, 0, 0, 0, 0, 0, 0x80, ...kept.with(pin, asGpio(Number(high), 0))]);
  }
}

/** An MCP2221A, through its HID interface. */
export async function openBackend(request: OpenRequest, stack: AsyncDisposableStack): Promise<Backend> {
  const { device, key } = await findBridge("mcp2221", request);
  const { hz = MAX_I2C_HZ } = request;
  const chip = await share(
    stack,
    key,
    async () => new Mcp2221(await device.open({ interface: 2, out: 0x03, in: 0x83, type: "interrupt" })),
  );

  chip.spare.usedBy(request);
  const bus: I2cBus = {
    name: NAME,
    wires: chip,
    maxWrite: 65535,
    overhead: OVERHEAD_CLOCKS,
    write: (address, transactions) =>
      chip.transfer(hz, async () => {
        for (const bytes of transactions) await chip.write(address, bytes);
      }),
    read: (address) => chip.transfer(hz, () => chip.read(address)),
  };
  return { bus, hz: CLOCK_HZ / (dividerFor(hz) + 2), line: (name) => chip.spare.line(name) };
}
