/** The GPIO character device: reading its chips, and requesting their lines. */
import { listOf, OledError } from "../../../support/errors.ts";
import { deviceError, devicesOf, howToEnable, openDevice } from "../device.ts";
import { namesIn } from "../files.ts";
import { close, EBUSY, EINVAL, ENOTTY, hasErrno, ioctl, own } from "../libc.ts";
import { findLine, type GpioChip, type LineAddress } from "./names.ts";

const GET_CHIPINFO = 0x8044b401;
const GET_LINEINFO = 0xc100b405;
const GET_LINE = 0xc250b407;

export const PULL_UP = 0x100n;
export const PULL_DOWN = 0x200n;
export const GET_VALUES = 0xc010b40e;

/** The most edges that the kernel will keep for a program that is busy. */
const EDGES_KEPT = 1024;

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

/** `name` is the kernel's, whatever its file is called. */
export function readChip(path: string): GpioChip & { readonly name: string } {
  return withChip(path, (fd) => {
    const info = new Uint8Array(68);
    ioctl(fd, GET_CHIPINFO, info);

    const length = new DataView(info.buffer).getUint32(64, true);
    const names = Array.from({ length }, (_, line) => lineInfo(fd, line).name);
    return { path, name: textAt(info, 0), label: textAt(info, 32), names };
  });
}

export function locate(spec: string): LineAddress {
  const chips = new Map<string, GpioChip>();
  let refusal: unknown;

  for (const path of devicesOf("gpio")) {
    try {
      const chip = readChip(path);
      const first = chips.get(chip.name);
      chips.set(chip.name, first ? { ...first, aliases: [...first.aliases ?? [], path] } : chip);
    } catch (error) {
      refusal ??= error;
    }
  }

  if (chips.size === 0) throw refusal ?? new OledError("not-found", `There is no GPIO chip: ${howToEnable("gpio")}`);

  // A container's sysfs lists all the machine's chips, whichever are in its /dev.
  const unseen = namesIn("/sys/bus/gpio/devices").filter((name) => !chips.has(name)).length;
  try {
    return findLine([...chips.values()], spec, refusal ? 1 : unseen);
  } catch (error) {
    throw refusal ?? error;
  }
}

/** A `gpio_v2_line_config` with one attribute, which holds for all `count` lines. */
export function lineConfig(
  flags: bigint,
  count: number,
  attribute: { id: number; value: number },
): Uint8Array<ArrayBuffer> {
  const struct = new Uint8Array(272);
  const view = new DataView(struct.buffer);
  view.setBigUint64(0, flags, true);
  view.setUint32(8, 1, true);
  view.setUint32(32, attribute.id, true);
  view.setBigUint64(40, BigInt(attribute.value), true);
  view.setBigUint64(48, (1n << BigInt(count)) - 1n, true);
  return struct;
}

/** Gives a file descriptor for the lines. With no `config`, each stays as it is. */
export function requestLines(path: string, offsets: readonly number[], config?: Uint8Array): number {
  const request = new Uint8Array(592);
  const view = new DataView(request.buffer);
  offsets.forEach((offset, index) => view.setUint32(4 * index, offset, true));
  request.set(new TextEncoder().encode(`oled[${Deno.pid}]`), 256);
  if (config) request.set(config, 288);
  view.setUint32(560, offsets.length, true);
  view.setUint32(564, EDGES_KEPT, true);

  withChip(path, (fd) => {
    try {
      ioctl(fd, GET_LINE, request);
    } catch (cause) {
      throw refusalOf(cause, fd, path, offsets);
    }
  });
  return own(view.getInt32(588, true));
}
