/** What the doubles of the USB bridges share. Each logs its pins in the kernel rig's format, for the emulator. */
import { hex } from "../../support/bytes.ts";

export class Double {
  serial = undefined;
  port = "1-1";
  /** The I2C addresses that acknowledge. */
  addresses = [0x3c];
  /** Things that a driver must never do to the real chip. */
  faults = [];
  lines = [];
  unplugged = false;
  /** Takes and gives nothing more. */
  frozen = false;
  /** IN transfers that the host has queued. */
  readsPending = 0;
  #levels = new Map();
  #spi = [];
  #i2c = undefined;
  #waiters = new Set();

  get log() {
    this.#flushSpi();
    return this.lines.join("\n");
  }

  #record(event) {
    this.lines.push(`${Math.round(performance.now() * 1000)} ${event}`);
    this.onEvent?.(this.lines.at(-1));
  }

  #flushSpi() {
    if (this.#spi.length > 0) this.#record(`spi 0 mode0 ${this.#spi.splice(0).map(hex).join("")}`);
  }

  /** `level` is missing for an input. */
  pin(number, level) {
    if (this.#levels.get(number) === level) return;

    this.#flushSpi();
    this.#levels.set(number, level);
    this.#record(`gpio ${number} ${level ?? "input"}`);
  }

  spiByte(byte) {
    this.#spi.push(byte);
  }

  i2cStart() {
    this.i2cStop();
    this.#i2c = [];
  }

  /** Says whether the byte was acknowledged. */
  i2cByte(byte) {
    if (!this.#i2c) return this.faults.push("A byte was sent outside a transaction") < 0;
    this.#i2c.push(byte);
    return this.addresses.includes(this.#i2c[0] >> 1);
  }

  i2cStop() {
    const [first, ...rest] = this.#i2c ?? [];
    this.#i2c = undefined;
    if (first === undefined) return;

    const event = !this.addresses.includes(first >> 1)
      ? "nack"
      : first & 1
      ? "read 06"
      : `write ${rest.map(hex).join("")}`;
    this.#record(`i2c ${hex(first >> 1)} ${event}`);
  }

  /** Tells pending transfers that something changed. */
  changed() {
    for (const wake of [...this.#waiters]) wake();
  }

  /** Waits until `ready()`, and says whether that came before `signal`. */
  async until(ready, signal) {
    while (!signal.aborted && (this.frozen || !ready())) {
      const { promise, resolve } = Promise.withResolvers();
      this.#waiters.add(resolve);
      signal.addEventListener("abort", resolve);
      await promise;
      signal.removeEventListener("abort", resolve);
      this.#waiters.delete(resolve);
    }
    return !signal.aborted;
  }

  control() {}
}
