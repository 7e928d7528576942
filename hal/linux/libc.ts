/** The C library by FFI, for the calls that return at once, and the pauses that a long run of them needs. */
import { OledError } from "../../support/errors.ts";
import { isGranted } from "../../support/runtime.ts";

export const EPERM = 1;
export const ENOENT = 2;
export const EINTR = 4;
export const EIO = 5;
export const ENXIO = 6;
export const EAGAIN = 11;
export const ENOMEM = 12;
export const EACCES = 13;
export const EBUSY = 16;
export const ENODEV = 19;
export const EINVAL = 22;
export const ENOTTY = 25;
export const ECOMM = 70;
export const EPROTO = 71;
export const EOPNOTSUPP = 95;
export const ESHUTDOWN = 108;
export const ETIMEDOUT = 110;
export const EREMOTEIO = 121;
const O_RDWR = 2;
export const O_CLOEXEC = 0x80000;

/** musl answers to glibc's name too. */
export const LIBRARY = "libc.so.6";

export const SYMBOLS = {
  open: { parameters: ["buffer", "i32"], result: "i32" },
  close: { parameters: ["i32"], result: "i32" },
  read: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  ioctl: { parameters: ["i32", "u32", "buffer"], result: "i32" },
  ioctlValue: { name: "ioctl", parameters: ["i32", "u32", "u64"], result: "i32" },
  fcntl: { parameters: ["i32", "i32", "buffer"], result: "i32" },
  fstat: { name: "syscall", parameters: ["i64", "i32", "buffer"], result: "i32" },
  futimens: { parameters: ["i32", "pointer"], result: "i32" },
  getgrgid: { parameters: ["u32"], result: "pointer" },
  opendir: { parameters: ["buffer"], result: "pointer" },
  readdir: { parameters: ["pointer"], result: "pointer" },
  closedir: { parameters: ["pointer"], result: "i32" },
  strerror: { parameters: ["i32"], result: "pointer" },
  __errno_location: { parameters: [], result: "pointer" },
} as const;

/** For each function, the same declared as a plain address. */
type Addresses<T> = { [Name in keyof T]: { name: string; type: "pointer" } };

/**
 * Binds functions by their addresses. Deno would otherwise compile a stub for each, which saves a microsecond a call,
 * but brings 3 MB of compiler into memory.
 */
export function bind<T extends Record<string, Deno.ForeignFunction>>(declared: T): Deno.DynamicLibrary<T>["symbols"] {
  if (Deno.build.os !== "linux") {
    throw new OledError("unsupported", "This bus needs Linux: use a USB bridge here, such as --bus ft232h:i2c");
  }

  const statics = Object.entries(declared).map(([key, { name = key }]) => [key, { name, type: "pointer" }]);
  const { symbols } = Deno.dlopen<Addresses<Record<string, unknown>>>(LIBRARY, Object.fromEntries(statics));
  const functions = Object.entries(declared).map(([key, { parameters, result }]) => {
    const pointer = new Deno.UnsafeFnPointer(symbols[key] as Deno.PointerObject<never>, { parameters, result });
    return [key, pointer.call.bind(pointer)];
  });
  return Object.fromEntries(functions);
}

let loaded: { symbols: Deno.DynamicLibrary<typeof SYMBOLS>["symbols"]; errno: Deno.UnsafePointerView } | undefined;

export function libc(): NonNullable<typeof loaded> {
  if (loaded) return loaded;

  const symbols = bind(SYMBOLS);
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

export function checked(result: number | bigint): number {
  if (result < 0) throw new SystemError(libc().errno.getInt32());
  return Number(result);
}

export const cString = (text: string) => new TextEncoder().encode(`${text}\0`);

const owned = new Set<number>();

function closeAll(): void {
  for (const fd of owned) close(fd);
}

/** Has a descriptor closed when the program ends. `deno run --watch` would otherwise keep its lines and locks. */
export function own(fd: number): number {
  if (owned.size === 0) addEventListener("unload", closeAll);
  owned.add(fd);
  return fd;
}

export function open(path: string): number {
  return own(checked(libc().symbols.open(cString(path), O_RDWR | O_CLOEXEC)));
}

export function close(fd: number): void {
  owned.delete(fd);
  libc().symbols.close(fd);
}

/** It holds up the event loop, so it is for calls of a millisecond at most. */
export function ioctl(fd: number, request: number, argument: Uint8Array<ArrayBuffer>): void {
  checked(libc().symbols.ioctl(fd, request, argument));
}

let compiled: Deno.DynamicLibrary<Pick<typeof SYMBOLS, "ioctl">> | undefined;

/** The same with a compiled stub, for SPI and GPIO, where one frame makes many calls. */
export function quickIoctl(fd: number, request: number, argument: Uint8Array<ArrayBuffer>): void {
  compiled ??= Deno.dlopen(LIBRARY, { ioctl: SYMBOLS.ioctl });
  checked(compiled.symbols.ioctl(fd, request, argument));
}

/** Gives the system back what Deno used to load the program. */
export function trimHeap(): void {
  try {
    bind({ malloc_trim: { parameters: ["usize"], result: "i32" } }).malloc_trim(0n);
  } catch {
    // musl lacks it, and gives memory back unasked.
  }
}

export function ioctlValue(fd: number, request: number, value: number): void {
  checked(libc().symbols.ioctlValue(fd, request, BigInt(value)));
}

/** For a pointer in a struct. It holds for as long as `bytes` is kept. */
export function addressOf(bytes: Uint8Array<ArrayBuffer>): bigint {
  return Deno.UnsafePointer.value(Deno.UnsafePointer.of(bytes));
}

export function fcntl(fd: number, command: number, argument: Uint8Array<ArrayBuffer>): void {
  checked(libc().symbols.fcntl(fd, command, argument));
}

/** Whether these calls can be made without an error or a prompt. */
export function mayUseLibc(): boolean {
  return Deno.build.os === "linux" && isGranted({ name: "ffi" });
}

/**
 * SPI and GPIO calls take microseconds, less than handing them to another thread would. So they are made directly, and
 * the event loop runs after each millisecond of them.
 */
export const SLICE_MS = 1;

let yieldedAt = 0;

/** Whether the event loop should run before work that takes this long. */
export function shouldYield(ms: number): boolean {
  return performance.now() + ms > yieldedAt + SLICE_MS;
}

export async function yieldToEventLoop(): Promise<void> {
  await new Promise((resolve) => setImmediate(resolve));
  yieldedAt = performance.now();
}
