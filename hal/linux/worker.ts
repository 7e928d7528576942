/**
 * System calls that wait for a bus. errno belongs to a thread, and Deno's nonblocking FFI calls land on any thread of
 * a pool, so they are made synchronously in one worker instead.
 */
import { type MessagePort, Worker } from "node:worker_threads";
import { OledError } from "../../support/errors.ts";
import { EINTR, LIBRARY, SYMBOLS, SystemError } from "./libc.ts";

type Bytes = Uint8Array<ArrayBuffer>;

export type Call =
  | { call: "read" | "write"; fd: number; bytes: Bytes }
  | { call: "ioctlValue"; fd: number; request: number; value: number }
  /** With `bytes`, their address goes into `struct` at `pointerAt`. */
  | { call: "ioctl"; fd: number; request: number; struct: Bytes; bytes?: Bytes; pointerAt?: number };

interface Reply {
  errno: number;
  result: number;
  bytes?: Bytes;
}

/** Sent to the worker as text, so that it needs no file and no read permission. It can use nothing outside itself. */
function serve(port: MessagePort, [library, declared, interrupted]: [string, typeof SYMBOLS, number]): void {
  const { symbols } = Deno.dlopen(library, declared);
  const errno = new Deno.UnsafePointerView(symbols.__errno_location()!);

  port.on("message", (calls: Call[]) => {
    const reply: Reply = { errno: 0, result: 0 };
    for (let index = 0; index < calls.length && reply.errno === 0;) {
      const next = calls[index];
      let result: number | bigint;

      if (next.call === "ioctlValue") {
        result = symbols.ioctlValue(next.fd, BigInt(next.request), BigInt(next.value));
      } else if (next.call === "ioctl") {
        if (next.bytes) {
          const address = Deno.UnsafePointer.value(Deno.UnsafePointer.of(next.bytes));
          new DataView(next.struct.buffer).setBigUint64(next.pointerAt ?? 0, address, true);
        }
        result = symbols.ioctl(next.fd, BigInt(next.request), next.struct);
      } else {
        result = symbols[next.call](next.fd, next.bytes, BigInt(next.bytes.length));
      }

      const failure = result < 0 ? errno.getInt32() : 0;
      if (failure === interrupted) continue;

      Object.assign(reply, { errno: failure, result: Number(result), bytes: "bytes" in next ? next.bytes : undefined });
      index++;
    }
    port.postMessage(reply);
  });
}

let worker: Worker | undefined;
const waiting: PromiseWithResolvers<Reply>[] = [];

function start(): Worker {
  const settings = JSON.stringify([LIBRARY, SYMBOLS, EINTR]);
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

/** Makes the calls in order, with none of anyone else's between them. Gives the last one's result and bytes. */
export async function inWorker(calls: Call[]): Promise<Reply> {
  const pending = Promise.withResolvers<Reply>();
  worker ??= start();
  worker.ref();
  worker.postMessage(calls);
  waiting.push(pending);

  const reply = await pending.promise;
  if (reply.errno !== 0) throw new SystemError(reply.errno);
  return reply;
}
