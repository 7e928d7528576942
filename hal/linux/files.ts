/** What Linux says of files. Deno's own API would demand --allow-all for /dev, /sys and /proc. */
import { checked, close, cString, libc, O_CLOEXEC } from "./libc.ts";

export const O_RDONLY = 0;
/** Opens a file only to ask about it, which needs no permission on it. */
export const O_PATH = 0x200000;

/** Older C libraries have no `fstat` to call. Its number and its struct differ between the two architectures. */
export const FSTAT = Deno.build.arch === "aarch64"
  ? { number: 80n, size: 128, mode: 16, group: 28, device: 32 }
  : { number: 5n, size: 144, mode: 24, group: 32, device: 40 };
const MODIFIED = { seconds: 88, nanoseconds: 96 };

const status = new DataView(new ArrayBuffer(FSTAT.size));

function statusOf(fd: number): DataView {
  checked(libc().symbols.fstat(FSTAT.number, fd, status.buffer));
  return status;
}

export function modifiedAt(fd: number): bigint {
  const fields = statusOf(fd);
  return fields.getBigInt64(MODIFIED.seconds, true) * 1_000_000_000n + fields.getBigInt64(MODIFIED.nanoseconds, true);
}

/** Sets a file's time to now, which anyone who may write it can. */
export function touch(fd: number): void {
  libc().symbols.futimens(fd, null);
}

/** The group whose members may read and write a file, unless that is none or root's own. */
export function groupThatMayUse(path: string): string | undefined {
  const fd = libc().symbols.open(cString(path), O_PATH | O_CLOEXEC);
  if (fd < 0) return undefined;

  const fields = statusOf(fd);
  close(fd);
  const id = fields.getUint32(FSTAT.group, true);
  if (id === 0 || (fields.getUint32(FSTAT.mode, true) & 0o060) !== 0o060) return undefined;

  const entry = libc().symbols.getgrgid(id);
  return entry ? Deno.UnsafePointerView.getCString(new Deno.UnsafePointerView(entry).getPointer()!) : String(id);
}

const MOST_BYTES = 4 * 1024 * 1024;
let scratch = new Uint8Array(32 * 1024);
const decoder = new TextDecoder();

/** The first 4 MiB of a file, if it can be read. The next call overwrites it. */
export function readStart(path: string): Uint8Array | undefined {
  const { symbols } = libc();
  const fd = symbols.open(cString(path), O_RDONLY | O_CLOEXEC);
  if (fd < 0) return undefined;

  // A table in /proc comes a few lines at a time, so only an empty read marks its end.
  let length = 0;
  let count: number;
  do {
    if (length === scratch.length) scratch = new Uint8Array(scratch.buffer.transfer(2 * length));
    count = Number(symbols.read(fd, scratch.subarray(length), BigInt(scratch.length - length)));
    length += count;
  } while (count > 0 && length < MOST_BYTES);

  close(fd);
  return count < 0 ? undefined : scratch.subarray(0, length);
}

export function readText(path: string): string | undefined {
  const bytes = readStart(path);
  return bytes && decoder.decode(bytes).trim();
}

/** Where the name is in a `struct dirent`. */
export const NAME_OFFSET = 19;

/** What a folder holds, in numeric order. It is empty if the folder cannot be read. */
export function namesIn(path: string): string[] {
  const { symbols } = libc();
  const names: string[] = [];
  const folder = symbols.opendir(cString(path));
  if (!folder) return [];

  for (let entry = symbols.readdir(folder); entry; entry = symbols.readdir(folder)) {
    names.push(Deno.UnsafePointerView.getCString(entry, NAME_OFFSET));
  }
  symbols.closedir(folder);

  // A numeric `localeCompare` would bring 2 MB of collation tables into memory.
  const padded = (name: string) => name.replace(/\d+/g, (digits) => digits.padStart(10, "0"));
  return names.filter((name) => !name.startsWith(".")).sort((a, b) => padded(a) < padded(b) ? -1 : 1);
}
