/** Calls on files that can take any time, as a network's disk or a sleeping drive does. They run on other threads. */
import { FSTAT, NAME_OFFSET, O_PATH, O_RDONLY, readText } from "./files.ts";
import { cString, LIBRARY, O_CLOEXEC } from "./libc.ts";

export interface Place {
  /** With no links in it. */
  readonly path: string;
  /** The id of the mount that holds it. */
  readonly mount?: string;
  readonly isFolder: boolean;
  /** A device's numbers, such as "8:1". Those of a character device begin with "c". */
  readonly device?: string;
}

const SYMBOLS = {
  open: { parameters: ["buffer", "i32"], result: "i32", nonblocking: true },
  close: { parameters: ["i32"], result: "i32", nonblocking: true },
  read: { parameters: ["i32", "buffer", "usize"], result: "isize", nonblocking: true },
  fstat: { name: "syscall", parameters: ["i64", "i32", "buffer"], result: "i32", nonblocking: true },
  statfs: { parameters: ["buffer", "buffer"], result: "i32", nonblocking: true },
  realpath: { parameters: ["buffer", "buffer"], result: "pointer", nonblocking: true },
  opendir: { parameters: ["buffer"], result: "pointer", nonblocking: true },
  readdir: { parameters: ["pointer"], result: "pointer", nonblocking: true },
  closedir: { parameters: ["pointer"], result: "i32", nonblocking: true },
} as const;

const PATH_MAX = 4096;
const FILE_TYPE = { mask: 0o170000, character: 0o020000, folder: 0o040000, block: 0o060000 };

let library: Deno.DynamicLibrary<typeof SYMBOLS> | undefined;

function calls(): Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] {
  library ??= Deno.dlopen(LIBRARY, SYMBOLS);
  return library.symbols;
}

async function withFile<T>(path: string, flags: number, use: (fd: number) => Promise<T>): Promise<T | undefined> {
  const fd = await calls().open(cString(path), flags | O_CLOEXEC);
  if (fd < 0) return undefined;

  try {
    return await use(fd);
  } finally {
    await calls().close(fd);
  }
}

/** A file system's blocks: their size, all of them, the free ones, and those free to users who are not root. */
export async function statfs(
  path: string,
): Promise<{ bsize: number; blocks: number; bfree: number; bavail: number } | undefined> {
  const fields = new BigUint64Array(15);
  if (await calls().statfs(cString(path), fields) < 0) return undefined;

  // Blocks are counted in fragments. The other size is only the best one for a transfer.
  const [_type, transferSize, blocks, bfree, bavail, _files, _ffree, _id, _nameLength, fragmentSize] = Array.from(
    fields,
    Number,
  );
  return { bsize: fragmentSize || transferSize, blocks, bfree, bavail };
}

/** Where a path leads, if anywhere. */
export function lookUp(path: string): Promise<Place | undefined> {
  return withFile(path, O_PATH, async (fd) => {
    const status = new DataView(new ArrayBuffer(FSTAT.size));
    const name = new Uint8Array(PATH_MAX);
    if (await calls().fstat(FSTAT.number, fd, new Uint8Array(status.buffer)) < 0) return undefined;
    if (!await calls().realpath(cString(path), name)) return undefined;

    const type = status.getUint32(FSTAT.mode, true) & FILE_TYPE.mask;
    const packed = status.getUint32(FSTAT.device, true);
    const major = (packed >>> 8) & 0xfff;
    const minor = (packed & 0xff) | ((packed >>> 12) & 0xfff00);
    const devices = { [FILE_TYPE.block]: `${major}:${minor}`, [FILE_TYPE.character]: `c${major}:${minor}` };

    return {
      path: new TextDecoder().decode(name.subarray(0, name.indexOf(0))),
      mount: readText(`/proc/self/fdinfo/${fd}`)?.match(/^mnt_id:\s*(\d+)/m)?.[1],
      isFolder: type === FILE_TYPE.folder,
      device: devices[type],
    };
  });
}

/** A folder that cannot be read is not known to be empty. */
export async function isEmptyFolder(path: string): Promise<boolean> {
  const folder = await calls().opendir(cString(path));
  if (!folder) return false;

  let entry = await calls().readdir(folder);
  while (entry && /^\.\.?$/.test(Deno.UnsafePointerView.getCString(entry, NAME_OFFSET))) {
    entry = await calls().readdir(folder);
  }

  await calls().closedir(folder);
  return !entry;
}

/** The text of a file that holds one short value. */
export function readValue(path: string): Promise<string | undefined> {
  return withFile(path, O_RDONLY, async (fd) => {
    const bytes = new Uint8Array(64);
    const count = Number(await calls().read(fd, bytes, BigInt(bytes.length)));
    return count < 0 ? undefined : new TextDecoder().decode(bytes.subarray(0, count));
  });
}
