/** Output lines, through the GPIO character device. */
import { OledError } from "../../../support/errors.ts";
import { deviceError, devicesOf, howToEnable, openDevice } from "../device.ts";
import { findLine, type GpioChip, type LineAddress } from "./names.ts";
import { close, EBUSY, EINVAL, ENOTTY, hasErrno, ioctl } from "../libc.ts";
import { type Call, inWorker } from "../worker.ts";

const GET_CHIPINFO = 0x8044b401;
const GET_LINEINFO = 0xc100b405;
const GET_LINE = 0xc250b407;
const SET_CONFIG = 0xc110b40d;
const SET_VALUES = 0xc010b40f;
const OUTPUT = 0x8n;
const PULL_UP = 0x100n;
const PULL_DOWN = 0x200n;
const OUTPUT_VALUES = 2;

function textAt(struct: Uint8Array, at: number): string {
  return new TextDecoder().decode(struct.subarray(at, at + 32)).split("\0")[0];
}

function lineInfo(fd: number, offset: number): { name: string; consumer: string } {
  const info = new Uint8Array(256);
  new DataView(info.buffer).setUint32(64, offset, true);
  ioctl(fd, GET_LINEINFO, info);
  return { name: textAt(info, 0), consumer: textAt(info, 32) };
}

function withChip<T>(path: string, use: (fd: number) => T): T {
  const fd = openDevice("gpio", path);
  try {
    return use(fd);
  } catch (cause) {
    if (!hasErrno(cause, EINVAL, ENOTTY)) throw deviceError(path, cause);
    throw new OledError("unsupported", `${path} refused the request: GPIO needs Linux 5.10 or later`, { cause });
  } finally {
    close(fd);
  }
}

export function readChip(path: string): GpioChip {
  return withChip(path, (fd) => {
    const info = new Uint8Array(68);
    ioctl(fd, GET_CHIPINFO, info);

    const length = new DataView(info.buffer).getUint32(64, true);
    return { path, label: textAt(info, 32), names: Array.from({ length }, (_, line) => lineInfo(fd, line).name) };
  });
}

export function locate(spec: string): LineAddress {
  const chips: GpioChip[] = [];
  let refusal: unknown;

  for (const path of devicesOf("gpio")) {
    try {
      chips.push(readChip(path));
    } catch (error) {
      refusal ??= error;
    }
  }

  if (chips.length === 0) throw refusal ?? new OledError("not-found", `There is no GPIO chip: ${howToEnable("gpio")}`);

  // With a chip unread, a bare number could land on the wrong one.
  if (refusal && /^\d+$/.test(spec)) spec = `GPIO${spec}`;
  try {
    return findLine(chips, spec);
  } catch (error) {
    throw refusal ?? error;
  }
}

/** Lines of one chip, requested together. Bit i of a level stands for the i-th of them. */
export class GpioLines implements Disposable {
  readonly #path: string;
  readonly #fd: number;
  readonly #mask: bigint;

  /** Asks for no direction, so that every line stays as it is until `drive` gives it a level. */
  constructor(path: string, offsets: readonly number[]) {
    const request = new Uint8Array(592);
    const view = new DataView(request.buffer);
    offsets.forEach((offset, index) => view.setUint32(4 * index, offset, true));
    request.set(new TextEncoder().encode("oled"), 256);
    view.setUint32(560, offsets.length, true);

    withChip(path, (fd) => {
      try {
        ioctl(fd, GET_LINE, request);
      } catch (cause) {
        if (!hasErrno(cause, EBUSY)) throw cause;

        const offset = offsets.find((line) => lineInfo(fd, line).consumer) ?? offsets[0];
        const holder = lineInfo(fd, offset).consumer || "another driver";
        const remedy = "stop that program or choose another line";
        throw new OledError("busy", `Line ${offset} of ${path} is held by "${holder}": ${remedy}`, { cause });
      }
    });

    this.#path = path;
    this.#fd = view.getInt32(588, true);
    this.#mask = (1n << BigInt(offsets.length)) - 1n;
  }

  /** Makes the lines outputs at these levels. */
  drive(levels: number): Promise<void> {
    return this.#run([this.#config(levels, 0n)]);
  }

  /** Drives one line and pulls it the same way. The pull usually outlasts the process, and so keeps the level. */
  hold(high: boolean): Promise<void> {
    return this.#run([this.#config(Number(high), high ? PULL_UP : PULL_DOWN)]).catch(() => this.drive(Number(high)));
  }

  /** Puts lines that are already outputs through these levels, one after another. */
  play(steps: readonly number[]): Promise<void> {
    const calls = new Map<number, Call>();
    for (const levels of new Set(steps)) {
      const struct = new Uint8Array(BigUint64Array.of(BigInt(levels), this.#mask).buffer);
      calls.set(levels, { call: "ioctl", fd: this.#fd, request: SET_VALUES, struct });
    }
    return this.#run(steps.map((levels) => calls.get(levels)!));
  }

  [Symbol.dispose](): void {
    close(this.#fd);
  }

  #config(levels: number, pull: bigint): Call {
    const struct = new Uint8Array(272);
    const view = new DataView(struct.buffer);
    view.setBigUint64(0, OUTPUT | pull, true);
    view.setUint32(8, 1, true);
    view.setUint32(32, OUTPUT_VALUES, true);
    view.setBigUint64(40, BigInt(levels), true);
    view.setBigUint64(48, this.#mask, true);
    return { call: "ioctl", fd: this.#fd, request: SET_CONFIG, struct };
  }

  async #run(calls: Call[]): Promise<void> {
    try {
      await inWorker(calls);
    } catch (cause) {
      throw deviceError(this.#path, cause);
    }
  }
}
