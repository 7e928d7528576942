/**
 * The I2C calls that io_uring cannot make. errno belongs to a thread, and Deno's nonblocking FFI calls land on any
 * thread of a pool, so they are made synchronously in one worker instead.
 */
import { type MessagePort, Worker } from "node:worker_threads";
import { OledError } from "../../../support/errors.ts";
import { EINTR, LIBRARY, SYMBOLS } from "../libc.ts";
import type { Failure } from "./ring.ts";

type Bytes = Uint8Array<ArrayBuffer>;

export type Call =
  | { call: "read" | "write"; fd: number; bytes: Bytes }
  /** The address of `bytes` goes into `struct` at `pointerAt`. */
  | { call: "ioctl"; fd: number; request: number; struct: Bytes; bytes: Bytes; pointerAt: number };

interface Reply {
  failure?: Failure;
  /** The first of the last call's bytes, as it left them. */
  byte?: number;
}

interface Settings {
  library: string;
  declared: typeof SYMBOLS;
  interrupted: number;
}

/** Sent to the worker as text, so that it needs no file and no read permission. It can use nothing outside itself. */
function serve(port: MessagePort, { library, declared, interrupted }: Settings): void {
  const { symbols } = Deno.dlopen(library, declared);
  const errno = new Deno.UnsafePointerView(symbols.__errno_location()!);

  function make(next: Call): number {
    if (next.call !== "ioctl") return Number(symbols[next.call](next.fd, next.bytes, BigInt(next.bytes.length)));

    const address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(next.bytes));
    new DataView(next.struct.buffer).setBigUint64(next.pointerAt, address, true);
    return symbols.ioctl(next.fd, next.request, next.struct);
  }

  function makeAll(calls: Call[]): Reply {
    for (const [index, next] of calls.entries()) {
      let result = make(next);
      while (result < 0 && errno.getInt32() === interrupted) result = make(next);

      if (result < 0) return { failure: { index, errno: errno.getInt32() } };
      if (next.call !== "ioctl" && result < next.bytes.length) return { failure: { index } };
    }
    return { byte: calls.at(-1)?.bytes[0] };
  }

  port.on("message", (calls: Call[]) => port.postMessage(makeAll(calls)));
}

let worker: Worker | undefined;
const waiting: PromiseWithResolvers<Reply>[] = [];

function start(): Worker {
  const settings = JSON.stringify({ library: LIBRARY, declared: SYMBOLS, interrupted: EINTR } satisfies Settings);
  const started = new Worker(`(${serve})(require("node:worker_threads").parentPort, ${settings})`, { eval: true });

  started.on("message", (reply: Reply) => {
    waiting.shift()?.resolve(reply);
    // An idle worker must not keep a finished script alive.
    if (waiting.length === 0) started.unref();
  });

  started.on("error", (cause) => {
    worker = undefined;
    const error = new OledError("io", "The worker that drives the bus stopped: try again", { cause });
    for (const { reject } of waiting.splice(0)) reject(error);
  });
  return started;
}

/** Makes the calls in order, up to the first that fails. */
export function inWorker(calls: Call[]): Promise<Reply> {
  const pending = Promise.withResolvers<Reply>();
  worker ??= start();
  worker.ref();
  worker.postMessage(calls);
  waiting.push(pending);
  return pending.promise;
}
