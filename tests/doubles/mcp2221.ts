/** An MCP2221A. It refuses some chunks, reports a NACK one exchange late, and wedges on an early cancel. */
import { Double } from "./double.ts";

const IDLE = 0x00;
const NACK = 0x25;
const BUSY = 0x41;
const MID_WRITE = 0x43;
const NO_STOP = 0x45;
const DATA_READY = 0x55;
const WEDGED = 0x62;

export class Mcp2221Double extends Double {
  vendor = 0x04d8;
  product = 0x00dd;
  release = 0x0100;
  packetSize = 64;
  target = { interface: 2, out: 0x03, in: 0x83, type: "interrupt" };
  /** The first byte of every report so far. */
  commands = [];
  /** One in this many later chunks is refused as busy. */
  refusesEvery = 5;
  divider = 21;
  state = IDLE;
  /** Until its engine has been used, a cancel wedges it. */
  used = false;
  /** As it leaves the factory, no pin is a GPIO. */
  settings = [0x12, 0x13, 0x11, 0x11];
  /** Takes a whole write for a missing target and goes idle, as some do. */
  hidesNacks = false;
  /** SDA was disturbed, so transfers go nowhere until a cancel. */
  disturbed = false;
  #nacked = false;
  #left = 0;
  #chunks = 0;
  #replies = [];
  /** The levels that command 50 set, which command 61 does not show. */
  #live = [...this.settings];

  async out(bytes, signal) {
    if (!await this.until(() => true, signal)) return false;

    if (this.#replies.length > 0) this.faults.push("Two commands were outstanding");
    const report = Array.from({ length: 64 }, (_, at) => bytes[at] ?? 0);
    const reply = Array(64).fill(0);
    this.commands.push(reply[0] = report[0]);

    const handlers = {
      0x10: this.#status,
      0x40: this.#fetch,
      0x50: this.#setGpio,
      0x51: this.#getGpio,
      0x60: this.#configure,
    };
    if (report[0] === 0x61) reply.splice(22, 4, ...this.settings);
    else if (report[0] >= 0x90 && report[0] <= 0x94) this.#transfer(report, reply);
    else if (handlers[report[0]]) handlers[report[0]].call(this, report, reply);
    else this.faults.push(`Command ${report[0]} was sent`);

    this.#replies.push(reply);
    this.changed();
    return true;
  }

  async in(_length, signal) {
    return await this.until(() => this.#replies.length > 0, signal) ? this.#replies.shift() : undefined;
  }

  #status(report, reply) {
    if (report[2] === 0x10) {
      this.i2cStop();
      [reply[2], this.#left] = [0x10, 0];
      this.disturbed = false;
      this.state = this.used && this.state !== WEDGED ? IDLE : WEDGED;
    }

    if (report[3] === 0x20) reply[3] = this.state === IDLE ? 0x20 : 0x21;
    if (reply[3] === 0x20) this.divider = report[4];
    Object.assign(reply, { 8: this.state, 14: this.divider, 22: 1, 23: 1 });
    Object.assign(reply, { 18: this.disturbed ? 8 : 0, 20: this.#nacked ? 0x40 : 0, 21: this.used ? 0x60 : 0 });
  }

  #transfer([command, low, high, address, ...data], reply) {
    const continues = this.state === MID_WRITE;
    const busy = continues && ++this.#chunks % this.refusesEvery === 0;

    if (busy || ![IDLE, MID_WRITE, NO_STOP].includes(this.state)) {
      return void reply.splice(1, 2, 1, busy ? BUSY : this.state);
    }

    this.used = true;
    if (this.disturbed) return;
    const reads = command === 0x91 || command === 0x93;

    if (!continues) {
      this.i2cStart();
      this.#left = reads ? 0 : low | high << 8;
      this.#nacked = !this.i2cByte(address | Number(reads));
      if (this.#nacked && !this.hidesNacks) return void (this.state = NACK);
    }

    for (const byte of data.slice(0, this.#left)) {
      this.i2cByte(byte);
      this.#left--;
    }

    this.state = reads ? DATA_READY : this.#left > 0 ? MID_WRITE : command === 0x94 ? NO_STOP : IDLE;
    if (this.state === IDLE || reads) this.i2cStop();
  }

  #fetch(_report, reply) {
    reply.splice(1, 4, ...this.state === DATA_READY ? [0, DATA_READY, 1, 0x06] : [0x41, this.state, 0x7f, 0]);
    if (this.state === DATA_READY) this.state = IDLE;
  }

  #showPins() {
    this.#live.forEach((setting, pin) => this.pin(pin, setting & 0x0f ? undefined : setting >> 4 & 1));
  }

  #setGpio(report, reply) {
    for (let pin = 0; pin < 4; pin++) {
      const [setsLevel, level, setsDirection, input] = report.slice(2 + 4 * pin);
      if (this.#live[pin] & 7) reply.fill(0xee, 2 + 4 * pin, 6 + 4 * pin);
      else if (setsLevel) this.#live[pin] = this.#live[pin] & 0x0f | level << 4;
      if (!(this.#live[pin] & 7) && setsDirection) this.#live[pin] = this.#live[pin] & 0x10 | input << 3;
    }
    this.#showPins();
  }

  #getGpio(_report, reply) {
    reply.splice(
      2,
      8,
      ...this.#live.flatMap((setting) => setting & 7 ? [0xee, 0xef] : [setting >> 4 & 1, setting >> 3 & 1]),
    );
  }

  #configure(report) {
    if (report[7] & 0x80) this.#live = [...this.settings = report.slice(8, 12)];
    this.#showPins();
  }
}
