/** An FTDI chip's MPSSE engine. I2C and SPI are read from the levels of its pins, not from its commands. */
import { Double } from "./double.ts";

const MODELS = {
  FT232H: { product: 0x6014, release: 0x0900, fifo: 1024 },
  FT232HP: { product: 0x6045, release: 0x3300, fifo: 1024 },
  FT2232H: { product: 0x6010, release: 0x0700, fifo: 4096 },
  FT4232H: { product: 0x6011, release: 0x0800, fifo: 2048 },
};
const ARGUMENTS = { 0x80: 2, 0x82: 2, 0x86: 2, 0x9e: 2 };
const HARMLESS = [0x84, 0x85, 0x87, 0x96, 0x97];
const STATUS_BYTE = 0x06;

export class FtdiDouble extends Double {
  vendor = 0x0403;
  /** Each byte is the low eight pins at one moment. */
  samples = [];
  /** Bytes that turn up among the replies after each purge. */
  strays = [];
  #mpsse = false;
  #input = [];
  #replies = [];
  #values = 0;
  #outputs = 0;
  #openDrain = 0;
  #clock = { base: 12e6, divisor: 0, phases: 2 };
  #reads = 0;
  #scl = 1;
  #sda = 1;
  #bits = 0;
  #shifted = 0;
  /** What the panel does to SDA, and where it is in a transaction. */
  #target = { sda: 1, phase: "idle", reading: false, first: true };

  constructor(readonly bus, { model = "FT232H", channel = 0, packetSize = 512 } = {}) {
    super();
    Object.assign(this, MODELS[model], { model, packetSize });
    this.target = { interface: channel, out: 0x02 + 2 * channel, in: 0x81 + 2 * channel, type: "bulk" };
  }

  get hz() {
    return this.#clock.base / this.#clock.phases / (this.#clock.divisor + 1);
  }

  override control({ request, value, index }) {
    if (index !== this.target.interface + 1) this.faults.push(`Request ${request} went to channel ${index}`);
    if (request === 0x00 && value !== 2) this.#input.length = 0;
    if (request === 0x00 && value !== 1) this.#replies = [...this.strays];
    if (request !== 0x0b) return;

    this.#mpsse = value >> 8 === 2;
    this.#outputs = 0;
    this.#settle();
  }

  async out(bytes, signal) {
    if (this.#mpsse && !this.frozen) { for (const byte of bytes) this.#input.push(byte); }
    this.#run();
    return await this.until(() => this.#input.length <= this.fifo || this.#replies.length < this.fifo, signal);
  }

  async in(length, signal) {
    // With nothing to say, the chip sends its status alone when the latency timer runs out.
    if (this.#replies.length === 0) await new Promise((resolve) => setTimeout(resolve, 2));
    if (this.frozen || ++this.#reads % 7 === 0) return signal.aborted ? undefined : [0x32, 0x60];

    if (length % this.packetSize !== 0 && length < this.#replies.length + 2) this.faults.push("A read overflowed");
    const packets = [];

    do {
      packets.push(0x32, 0x60, ...this.#replies.splice(0, this.packetSize - 2));
      this.#run();
    } while (packets.length % this.packetSize === 0 && packets.length < length);
    return packets;
  }

  /** Runs whole commands, wherever transfers split them, and stalls on a full reply FIFO. */
  #run() {
    let at = 0;
    for (
      let size;
      this.#replies.length < this.fifo && at + (size = this.#sizeAt(at)) <= this.#input.length;
      at += size
    ) {
      this.#execute(this.#input.slice(at, at + size));
    }

    this.#input.splice(0, at);
    this.changed();
  }

  #sizeAt(at) {
    const [opcode, low, high] = this.#input.slice(at, at + 3);
    const writes = opcode & 0x10;
    if (opcode === 0x9e && this.model !== "FT232H") return 1;
    if (opcode >= 0x40 || !(opcode & 0x30)) return 1 + (ARGUMENTS[opcode] ?? 0);
    return opcode & 0x02 ? (writes ? 3 : 2) : 3 + (writes ? (low | high << 8) + 1 : 0);
  }

  #execute([opcode, ...args]) {
    if (opcode < 0x40 && opcode & 0x30) {
      this.#shift(opcode, args);
    } else if (opcode === 0x80 || opcode === 0x82) {
      const bank = opcode === 0x80 ? 0 : 8;
      const others = 0xff00 >> bank;
      this.#values = this.#values & others | args[0] << bank;
      this.#outputs = this.#outputs & others | args[1] << bank;
      this.#settle();
    } else if (opcode === 0x81 || opcode === 0x83) {
      this.#replies.push(this.#pins() >> (opcode === 0x81 ? 0 : 8) & 0xff);
    } else if (opcode === 0x86) {
      this.#clock.divisor = args[0] | args[1] << 8;
    } else if (opcode === 0x8a || opcode === 0x8b) {
      this.#clock.base = opcode === 0x8a ? 60e6 : 12e6;
    } else if (opcode === 0x8c || opcode === 0x8d) {
      this.#clock.phases = opcode === 0x8c ? 3 : 2;
    } else if (opcode === 0x9e && args.length > 0) {
      this.#openDrain = args[0] | args[1] << 8;
    } else if (!HARMLESS.includes(opcode)) {
      this.#replies.push(0xfa, opcode);
    }
  }

  #shift(opcode, args) {
    const inBits = opcode & 0x02;
    const data = args.slice(inBits ? 1 : 2);

    for (let index = 0; index < (inBits ? 1 : (args[0] | args[1] << 8) + 1); index++) {
      // A read of fewer than 8 bits leaves junk above them.
      let read = 0xa6 + 37 * this.#replies.length;
      for (let bit = 0; bit < (inBits ? args[0] + 1 : 8); bit++) {
        if (opcode & 0x10) this.#values = this.#values & ~2 | (data[index] >> (opcode & 0x08 ? bit : 7 - bit) & 1) << 1;
        this.#settle();
        this.#values ^= 1;
        this.#settle();
        read = read << 1 & 0xff | this.#pins() >> 2 & 1;
        this.#values ^= 1;
        this.#settle();
      }
      if (opcode & 0x20) this.#replies.push(read);
    }
  }

  /** Inputs are pulled up. For I2C, D1 and D2 are joined, and the panel may pull them down. */
  #pins() {
    const levels = (this.#values | ~this.#outputs) & 0xffff;
    return this.bus === "i2c" ? levels & ~6 | (levels >> 1 & this.#target.sda) * 6 : levels;
  }

  #settle() {
    const pins = this.#pins();
    const scl = pins & 1;
    const sda = pins >> 1 & 1;
    if (this.bus !== "i2c") this.samples.push(pins & 0xff);

    if (this.#outputs >> 3 !== this.spareOutputs || pins >> 3 !== this.spareLevels) {
      [this.spareOutputs, this.spareLevels] = [this.#outputs >> 3, pins >> 3];
      for (let pin = 3; pin < 16; pin++) this.pin(pin, this.#outputs >> pin & 1 ? pins >> pin & 1 : undefined);
      if (this.bus !== "i2c") this.#bits = 0;
    }

    if (this.bus === "i2c") {
      this.#i2cEdge(scl, sda);
    } else if (scl > this.#scl && this.#outputs & 1) {
      this.#shifted = this.#shifted << 1 & 0xff | sda;
      if (++this.#bits % 8 === 0) this.spiByte(this.#shifted);
    }
    [this.#scl, this.#sda] = [scl, this.#pins() >> 1 & 1];
  }

  #i2cEdge(scl, sda) {
    const target = this.#target;
    if (scl && !target.sda && this.#values & this.#outputs & ~this.#openDrain & 2) {
      this.faults.push("SDA was driven against the panel");
    }

    if (scl && this.#scl && sda !== this.#sda) {
      sda ? this.i2cStop() : this.i2cStart();
      Object.assign(target, { phase: sda ? "idle" : "listening", first: true, reading: false });
      this.#bits = 0;
    } else if (scl > this.#scl && target.phase !== "idle") {
      this.#shifted = this.#shifted << 1 & 0xff | sda;
      this.#bits++;
    } else if (scl < this.#scl && target.phase !== "idle") {
      if (this.#bits === 9) {
        [this.#bits, target.phase] = [
          0,
          target.phase === "sending" ? "idle" : target.reading ? "sending" : "listening",
        ];
      }

      if (this.#bits === 8 && target.phase === "listening") {
        target.sda = Number(!this.i2cByte(this.#shifted));
        Object.assign(target, { reading: target.first && this.#shifted & 1 && !target.sda, first: false });
      } else {
        target.sda = target.phase === "sending" && this.#bits < 8 ? STATUS_BYTE >> 7 - this.#bits & 1 : 1;
      }
    }
  }
}
