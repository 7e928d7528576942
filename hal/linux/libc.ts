/** The C library by FFI, for the calls that return at once. */
import { OledError } from "../../support/errors.ts";

export const EPERM = 1;
export const ENOENT = 2;
export const EINTR = 4;
export const EIO = 5;
export const ENXIO = 6;
export const EACCES = 13;
export const EBUSY = 16;
export const ENODEV = 19;
export const EINVAL = 22;
export const ENOTTY = 25;
export const EPROTO = 71;
export const EOPNOTSUPP = 95;
export const ESHUTDOWN = 108;
export const ETIMEDOUT = 110;
export const EREMOTEIO = 121;
const O_RDONLY = 0;
const O_RDWR = 2;
const O_CLOEXEC = 0x80000;

/** Deno's builds are for glibc. */
export const LIBRARY = "libc.so.6";

export const SYMBOLS = {
  open: { parameters: ["buffer", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  read: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  ioctl: { parameters: ["i32", "u64", "buffer"], result: "i32" },
  ioctlValue: { name: "ioctl", parameters: ["i32", "u64", "u64"], result: "i32" },
  opendir: { parameters: ["buffer"], result: "pointer" },
  readdir: { parameters: ["pointer"], result: "pointer" },
  closedir: { parameters: ["pointer"], result: "i32" },
  strerror: { parameters: ["i32"], result: "pointer" },
  __errno_location: { parameters: [], result: "pointer" },
} as const;

let loaded: { symbols: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"]; errno: Deno.UnsafePointerView } | undefined;

function libc(): NonNullable<typeof loaded> {
  if (loaded) return loaded;
  if (Deno.build.os !== "linux") {
    throw new OledError("unsupported", "This bus needs Linux: use a USB bridge here, such as --bus ft232h:i2c");
  }

  const { symbols } = Deno.dlopen(LIBRARY, SYMBOLS);
  loaded = { symbols, errno: new Deno.UnsafePointerView(symbols.__errno_location()!) };
  return loaded;
}

/** A failed system call. Adapters turn it into an `OledError`, of which it is the cause. */
export class SystemError extends Error {
  readonly errno: number;

  constructor(errno: number) {
    super(`${Deno.UnsafePointerView.getCString(libc().symbols.strerror(errno)!)}, errno ${errno}`);
    this.errno = errno;
  }
}

export function hasErrno(error: unknown, ...errnos: number[]): boolean {
  return error instanceof SystemError && errnos.includes(error.errno);
}

function checked(result: number | bigint): number {
  if (result < 0) throw new SystemError(libc().errno.getInt32());
  return Number(result);
}

const cString = (text: string) => new TextEncoder().encode(`${text}\0`);

export function open(path: string): number {
  return checked(libc().symbols.open(cString(path), O_RDWR | O_CLOEXEC));
}

export function close(fd: number): void {
  libc().symbols.close(fd);
}

/** For set-up and queries. Anything that waits for a bus goes through the worker instead. */
export function ioctl(fd: number, request: number, argument: Uint8Array<ArrayBuffer>): void {
  checked(libc().symbols.ioctl(fd, BigInt(request), argument));
}

/** The start of a file, if it can be read. Deno's own API would demand --allow-all for /sys and /proc. */
export function readStart(path: string): Uint8Array | undefined {
  const { symbols } = libc();
  const fd = symbols.open(cString(path), O_RDONLY | O_CLOEXEC);
  if (fd < 0) return undefined;

  const buffer = new Uint8Array(4096);
  const count = Number(symbols.read(fd, buffer, BigInt(buffer.length)));
  close(fd);
  return count < 0 ? undefined : buffer.subarray(0, count);
}

export function readText(path: string): string | undefined {
  const bytes = readStart(path);
  return bytes && new TextDecoder().decode(bytes).trim();
}

/** The device files whose names start so, in numeric order. */
export function devices(prefix: string): string[] {
  const { symbols } = libc();
  const NAME_OFFSET = 19;
  const names: string[] = [];
  const folder = symbols.opendir(cString("/dev"));
  if (!folder) return [];

  for (let entry = symbols.readdir(folder); entry; entry = symbols.readdir(folder)) {
    names.push(Deno.UnsafePointerView.getCString(entry, NAME_OFFSET));
  }

  symbols.closedir(folder);
  const found = names.filter((name) => name.startsWith(prefix)).map((name) => `/dev/${name}`);
  return found.sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}
