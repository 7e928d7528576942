/** Output lines, through the GPIO character device. */
import type { BackendLine } from "../../backend.ts";
import { share } from "../../pool.ts";
import type { LineName } from "../../wiring.ts";
import { deviceError } from "../device.ts";
import { close, ioctl, quickIoctl } from "../libc.ts";
import { GET_VALUES, lineConfig, locate, PULL_DOWN, PULL_UP, requestLines } from "./chips.ts";

const SET_CONFIG = 0xc110b40d;
const SET_VALUES = 0xc010b40f;
const OUTPUT = 0x8n;
const OUTPUT_VALUES = 2;

/** Lines of one chip, requested together. Bit i of a level stands for the i-th of them. */
export class GpioLines implements Disposable {
  readonly #path: string;
  readonly #fd: number;
  readonly #count: number;
  /** A `gpio_v2_line_values`: the levels, then the mask. */
  readonly #values = new Uint8Array(16);
  readonly #fields = new DataView(this.#values.buffer);
  /** Missing until the lines are outputs, and after a failure. */
  #levels?: number;

  /** Asks for no direction, so that every line stays as it is until `drive` gives it a level. */
  constructor(path: string, offsets: readonly number[]) {
    this.#path = path;
    this.#fd = requestLines(path, offsets);
    this.#count = offsets.length;
    this.#fields.setBigUint64(8, (1n << BigInt(offsets.length)) - 1n, true);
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
    this.#change(levels, SET_CONFIG, lineConfig(OUTPUT | pull, this.#count, { id: OUTPUT_VALUES, value: levels }));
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
