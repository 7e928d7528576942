/** Output lines, through the GPIO character device. */
import { listOf, OledError } from "../../../support/errors.ts";
import type { BackendLine } from "../../backend.ts";
import { share } from "../../sharing.ts";
import type { LineName } from "../../wiring.ts";
import { deviceError, devicesOf, howToEnable, openDevice } from "../device.ts";
import { close, EBUSY, EINVAL, ENOTTY, hasErrno, ioctl, quickIoctl } from "../libc.ts";
import { findLine, type GpioChip, type LineAddress } from "./names.ts";

const GET_CHIPINFO = 0x8044b401;
const GET_LINEINFO = 0xc100b405;
const GET_LINE = 0xc250b407;
const SET_CONFIG = 0xc110b40d;
const GET_VALUES = 0xc010b40e;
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

/** This package labels its lines with the process, which nothing else tells. */
function holderOf(consumer: string): string {
  const [, pid] = /^oled\[(\d+)\]$/.exec(consumer) ?? [];
  return pid ? `"oled" (process ${pid})` : `"${consumer || "another driver"}"`;
}

function refusalOf(cause: unknown, fd: number, path: string, offsets: readonly number[]): unknown {
  if (hasErrno(cause, EBUSY)) {
    const offset = offsets.find((line) => lineInfo(fd, line).consumer) ?? offsets[0];
    const holder = holderOf(lineInfo(fd, offset).consumer);
    const remedy = "stop that program or choose another line";
    return new OledError("busy", `Line ${offset} of ${path} is held by ${holder}: ${remedy}`, { cause });
  }
  if (!hasErrno(cause, EINVAL)) return cause;

  // The kernel is new enough, or it could not have listed the chip's lines.
  const remedy = "choose another line, or turn that function off in the device tree";
  const which = `Line ${listOf(offsets, "or")} of ${path}`;
  return new OledError("busy", `${which} belongs to another function, such as SPI, I2C or a UART: ${remedy}`, {
    cause,
  });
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
  /** A `gpio_v2_line_values`: the levels, then the mask. */
  readonly #values = new Uint8Array(16);
  readonly #fields = new DataView(this.#values.buffer);
  /** Missing until the lines are outputs, and after a failure. */
  #levels?: number;

  /** Asks for no direction, so that every line stays as it is until `drive` gives it a level. */
  constructor(path: string, offsets: readonly number[]) {
    const request = new Uint8Array(592);
    const view = new DataView(request.buffer);
    offsets.forEach((offset, index) => view.setUint32(4 * index, offset, true));
    request.set(new TextEncoder().encode(`oled[${Deno.pid}]`), 256);
    view.setUint32(560, offsets.length, true);

    withChip(path, (fd) => {
      try {
        ioctl(fd, GET_LINE, request);
      } catch (cause) {
        throw refusalOf(cause, fd, path, offsets);
      }
    });

    this.#path = path;
    this.#fd = view.getInt32(588, true);
    this.#mask = (1n << BigInt(offsets.length)) - 1n;
    this.#fields.setBigUint64(8, this.#mask, true);
  }

  read(): number {
    try {
      ioctl(this.#fd, GET_VALUES, this.#values);
    } catch (cause) {
      throw deviceError(this.#path, cause);
    }
    return this.#fields.getUint32(0, true);
  }

  /** Makes the lines outputs at these levels. */
  drive(levels: number, pull = 0n): void {
    const struct = new Uint8Array(272);
    const view = new DataView(struct.buffer);
    view.setBigUint64(0, OUTPUT | pull, true);
    view.setUint32(8, 1, true);
    view.setUint32(32, OUTPUT_VALUES, true);
    view.setBigUint64(40, BigInt(levels), true);
    view.setBigUint64(48, this.#mask, true);
    this.#change(levels, SET_CONFIG, struct);
  }

  /** The quick way to change lines that carry a bus. */
  move(levels: number): void {
    if (levels === this.#levels) return;
    if (this.#levels === undefined) return this.drive(levels);

    this.#fields.setUint32(0, levels, true);
    this.#change(levels, SET_VALUES, this.#values);
  }

  /** Drives one line and pulls it the same way. The pull usually outlasts the process, and so keeps the level. */
  hold(high: boolean): void {
    if (Number(high) === this.#levels) return;

    try {
      this.drive(Number(high), high ? PULL_UP : PULL_DOWN);
    } catch {
      this.drive(Number(high));
    }
  }

  [Symbol.dispose](): void {
    close(this.#fd);
  }

  #change(levels: number, request: number, struct: Uint8Array<ArrayBuffer>): void {
    try {
      (request === SET_VALUES ? quickIoctl : ioctl)(this.#fd, request, struct);
      this.#levels = levels;
    } catch (cause) {
      this.#levels = undefined;
      throw deviceError(this.#path, cause);
    }
  }
}

/** A line whose `set` also pulls it toward its level. */
export interface GpioLine extends BackendLine, Disposable {
  /** Changes the level at once, and leaves the pull. */
  move(high: boolean): void;
}

/** Panels that name one line get the same object. */
export function openLine(name: LineName, stack: AsyncDisposableStack): Promise<GpioLine> {
  const { path, offset } = locate(String(name));
  return share(stack, `${path}:${offset}`, (): GpioLine => {
    const lines = new GpioLines(path, [offset]);
    return {
      set: (high) => Promise.try(() => lines.hold(high)),
      isHigh: () => Promise.try(() => lines.read() === 1),
      move: (high) => lines.move(Number(high)),
      [Symbol.dispose]: () => lines[Symbol.dispose](),
    };
  });
}
