/**
 * Writes through io_uring. A chain of them is one hand-off, stops at the first that fails, and gives that one's errno.
 * A worker thread could do the same, but it adds about 25 MB and most of a one-shot command's start-up.
 */
import { addressOf, bind, close, ENOMEM, LIBRARY, own } from "../libc.ts";

export interface Write {
  readonly fd: number;
  readonly bytes: Uint8Array;
}

/** The first call of a chain that failed. */
export interface Failure {
  readonly index: number;
  /** Missing if the call only fell short. */
  readonly errno?: number;
}

/** The C library has no wrappers for io_uring. The numbers are the same on x86-64 and arm64. */
const SYS_SETUP = 425n;
const SYS_ENTER = 426n;
const SYMBOLS = {
  setup: { name: "syscall", parameters: ["i64", "u32", "buffer"], result: "i32" },
  submit: { name: "syscall", parameters: ["i64", "i32", "u32", "u32", "u32", "pointer", "usize"], result: "i32" },
  mmap: { parameters: ["pointer", "usize", "i32", "i32", "i32", "i64"], result: "pointer" },
  munmap: { parameters: ["pointer", "usize"], result: "i32" },
} as const;

/**
 * Runs on a thread of Deno's pool. Linux counts a wait as iowait if the same thread submitted the requests, which shows
 * as a slow disk and keeps the processor's clock high. So this one only waits.
 */
const WAIT_CALL = { ...SYMBOLS.submit, nonblocking: true } as const;

/** Indices of the 32-bit words of `io_uring_params`. Those after `features` hold offsets into the queues' memory. */
const PARAMS = { features: 5, taken: 10, queued: 11, order: 16, seen: 20, finished: 21, results: 25, length: 30 };
/** Offsets in an `io_uring_sqe`. */
const REQUEST = { opcode: 0, flags: 1, fd: 4, address: 16, length: 24, tag: 32, size: 64 };
/** Indices of the words of an `io_uring_cqe`. */
const RESULT = { tag: 0, value: 2, words: 4 };

/** Linux 5.12 brought this feature, and has all else that is used here. */
const NATIVE_WORKERS = 1 << 9;
const OP_WRITE = 23;
const LINK_TO_NEXT = 0x04;
/** Goes straight to a kernel thread, since a bus always makes its caller wait. */
const ASYNC = 0x10;
const WAIT = 1;
const READ_AND_WRITE = 3;
const MAP_SHARED = 1;
const REQUESTS_OFFSET = 0x10000000n;

const ENTRIES = 128;
/** The kernel makes room for twice as many results as requests. */
const RESULT_ENTRIES = 2 * ENTRIES;
/** Twice i2c-dev's longest write. */
const STAGING_BYTES = 16384;

type Symbols = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];

function map(symbols: Symbols, fd: number, length: number, offset: bigint): ArrayBuffer | undefined {
  const pointer = symbols.mmap(null, BigInt(length), READ_AND_WRITE, MAP_SHARED, fd, offset);
  const failed = !pointer || BigInt.asIntN(64, Deno.UnsafePointer.value(pointer)) === -1n;
  if (failed) return undefined;

  // A mapping keeps its ring, and would outlive a restart by `deno run --watch`.
  addEventListener("unload", () => symbols.munmap(pointer, BigInt(length)));
  return Deno.UnsafePointerView.getArrayBuffer(pointer, length);
}

/** One chain at a time. It lasts as long as the process, and never keeps it alive. */
export class Ring {
  readonly #staging = new Uint8Array(STAGING_BYTES);
  readonly #address = addressOf(this.#staging);

  readonly #wait = Deno.dlopen(LIBRARY, { wait: WAIT_CALL }).symbols.wait;

  private constructor(
    private readonly submit: Symbols["submit"],
    private readonly fd: number,
    /** Where each of `PARAMS`' counters and arrays is in `queues`. */
    private readonly at: Uint32Array,
    private readonly queues: Int32Array,
    private readonly requests: DataView,
  ) {}

  /** Nothing where the kernel is too old, or forbids it, as in a Docker container. */
  static open(): Ring | undefined {
    const symbols = bind(SYMBOLS);
    const params = new Uint32Array(PARAMS.length);
    const fd = symbols.setup(SYS_SETUP, ENTRIES, params);
    if (fd < 0) return undefined;

    const queues = params[PARAMS.features] & NATIVE_WORKERS && map(symbols, fd, params[PARAMS.order] + 4 * ENTRIES, 0n);
    const requests = queues && map(symbols, fd, REQUEST.size * ENTRIES, REQUESTS_OFFSET);
    if (!requests) {
      close(fd);
      return undefined;
    }

    const at = params.map((offset) => offset / 4);
    return new Ring(symbols.submit, own(fd), at, new Int32Array(queues), new DataView(requests));
  }

  /** Makes the writes in order, up to the first that fails. */
  async write(writes: readonly Write[]): Promise<Failure | undefined> {
    for (let first = 0; first < writes.length;) {
      const count = this.#queueChain(writes, first);

      while (this.#between(PARAMS.taken, PARAMS.queued) > 0) {
        const untaken = this.#between(PARAMS.taken, PARAMS.queued);
        const result = this.submit(SYS_ENTER, this.fd, untaken, 0, 0, null, 0n);
        if (result < 0 && untaken === count) return this.#withdraw(first, count);
      }

      // A signal ends a wait early.
      do await this.#wait(SYS_ENTER, this.fd, 0, count, WAIT, null, 0n); while (
        this.#between(PARAMS.seen, PARAMS.finished) < count
      );

      const failure = this.#takeResults(writes, count);
      if (failure) return failure;
      first += count;
    }
    return undefined;
  }

  /** How far one counter is behind another. They wrap round. */
  #between(behind: number, ahead: number): number {
    return Atomics.load(this.queues, this.at[ahead]) - Atomics.load(this.queues, this.at[behind]) | 0;
  }

  /** Queues as many writes from `first` on as there is room for, and says how many. */
  #queueChain(writes: readonly Write[], first: number): number {
    const { at, queues, requests } = this;
    const queued = queues[at[PARAMS.queued]];
    let count = 0;
    let staged = 0;

    while (count < ENTRIES && first + count < writes.length) {
      const { fd, bytes } = writes[first + count];
      if (staged + bytes.length > STAGING_BYTES) break;
      this.#staging.set(bytes, staged);

      const request = count * REQUEST.size;
      requests.setUint8(request + REQUEST.opcode, OP_WRITE);
      requests.setUint8(request + REQUEST.flags, ASYNC | LINK_TO_NEXT);
      requests.setInt32(request + REQUEST.fd, fd, true);
      requests.setBigUint64(request + REQUEST.address, this.#address + BigInt(staged), true);
      requests.setUint32(request + REQUEST.length, bytes.length, true);
      requests.setUint32(request + REQUEST.tag, first + count, true);
      queues[at[PARAMS.order] + (queued + count & ENTRIES - 1)] = count;

      staged += bytes.length;
      count++;
    }

    requests.setUint8((count - 1) * REQUEST.size + REQUEST.flags, ASYNC);
    Atomics.add(queues, at[PARAMS.queued], count);
    return count;
  }

  /** Takes back a chain that the kernel would not accept, which it does only for want of memory. */
  #withdraw(first: number, count: number): Failure {
    Atomics.sub(this.queues, this.at[PARAMS.queued], count);
    return { index: first, errno: ENOMEM };
  }

  #takeResults(writes: readonly Write[], count: number): Failure | undefined {
    const { at, queues } = this;
    const seen = queues[at[PARAMS.seen]];
    let failure: Failure | undefined;

    for (let each = 0; each < count; each++) {
      const result = at[PARAMS.results] + RESULT.words * (seen + each & RESULT_ENTRIES - 1);
      const index = queues[result + RESULT.tag];
      const value = queues[result + RESULT.value];
      // The writes after a failed one are cancelled, and may be listed before it.
      if (value === writes[index].bytes.length || (failure && failure.index < index)) continue;
      failure = { index, errno: value < 0 ? -value : undefined };
    }

    Atomics.add(queues, at[PARAMS.seen], count);
    return failure;
  }
}
