/**
 * A CH341A. It takes each 32 bytes as one command, stalls while four replies wait, and keeps its pins from one program
 * to the next. An input reads low.
 */
import { Double } from "./double.ts";

const SCK_AND_MOSI = 0x28;

export class Ch341Double extends Double {
  vendor = 0x1a86;
  product = 0x5512;
  release = 0x0304;
  packetSize = 32;
  target = { interface: 0, out: 0x02, in: 0x82, type: "bulk" };
  speed = undefined;
  #replies = [];
  #levels = 0;
  #outputs = 0;

  async out(bytes, signal) {
    const spiPackets = bytes.filter((byte, at) => at % 32 === 0 && byte === 0xa8).length;
    if (spiPackets - this.readsPending > 4) this.faults.push("More than four SPI packets had no read pending");
    for (let at = 0; at < bytes.length; at += 32) {
      if (!await this.until(() => this.#replies.length < 4, signal)) return false;

      const [command, ...rest] = bytes.subarray(at, at + 32);
      const run = { 0xaa: this.#i2c, 0xab: this.#pins, 0xa8: this.#spi }[command];
      if (!run) this.faults.push(`A packet began with ${command}`);

      const reply = run?.call(this, rest);
      if (reply?.length > 0) this.#replies.push(reply);
      this.changed();
    }
    return true;
  }

  async in(_length, signal) {
    if (!await this.until(() => this.#replies.length > 0, signal)) return undefined;
    queueMicrotask(() => this.changed());
    return this.#replies.shift();
  }

  #i2c(steps) {
    if (steps[0] >> 4 === 6 && steps[1] !== 0x00) this.faults.push("The speed shared its packet");
    const reply = [];
    for (let step; (step = steps.shift()) !== 0x00;) {
      if (step === undefined) return void this.faults.push("An I2C packet had no end");
      if (step === 0x74) {
        this.i2cStart();
      } else if (step === 0x75) {
        this.i2cStop();
      } // Only the top bit of a status means anything.
      else if (step === 0x80) {
        reply.push((this.i2cByte(steps.shift()) ? 0 : 0x80) | 53 * (this.lines.length + 1) & 0x7f);
      } else if (step >= 0xc0) {
        reply.push(...Array(step & 0x3f || 1).fill(0x06));
      } else if (step > 0x80) {
        steps.splice(0, step & 0x3f).forEach((byte) => this.i2cByte(byte));
      } else if (step >> 4 === 6) {
        this.speed = step & 7;
      }
    }
    return reply;
  }

  #pins(steps) {
    const reply = [];
    for (const step of steps.slice(0, steps.indexOf(0x20))) {
      if (step >> 6 === 2) this.#levels = step & 0x3f;
      if (step >> 6 === 1) this.#outputs = step & 0x3f;
      if (step === 0) reply.push(this.#levels & this.#outputs);
      for (const pin of [0, 1, 2, 4]) this.pin(pin, this.#outputs >> pin & 1 ? this.#levels >> pin & 1 : undefined);
    }
    return reply;
  }

  /** Lowest bit first, and any padding is data too. */
  #spi(bytes) {
    const onWire = (byte) => parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2);
    if ((this.#outputs & SCK_AND_MOSI) === SCK_AND_MOSI) bytes.forEach((byte) => this.spiByte(onWire(byte)));
    return bytes.map(() => 0xff);
  }
}
