/**
 * libusb's asynchronous transfers. Unlike its blocking calls, they reach the kernel in the order in which they are
 * made, and any number may be pending.
 */
import { Timeout } from "../../../support/clock.ts";
import { Queue } from "../../../support/queue.ts";
import { IO_ERROR, type Libusb, NO_DEVICE, TIMED_OUT } from "./binding.ts";

/** Offsets in a `libusb_transfer`. Its callback stays null, and its status is looked at instead. */
const TRANSFER = { handle: 0, endpoint: 9, type: 10, status: 16, length: 20, done: 24, buffer: 48, size: 56 };
const TYPES = { bulk: 2, interrupt: 3 };
const PENDING = -1;
/** The result that each status of a failure stands for. Only a time-out cancels a transfer. */
const RESULTS: Record<number, number> = { 2: TIMED_OUT, 3: TIMED_OUT, 5: NO_DEVICE };

const WAIT_MICROSECONDS = 20_000;
/** A `timeval`, whose fields are 32 bits wide on Windows. */
const WAIT = Deno.build.os === "windows"
  ? Int32Array.of(0, WAIT_MICROSECONDS)
  : Int32Array.of(0, 0, WAIT_MICROSECONDS, 0);

export interface Target {
  readonly endpoint: number;
  readonly type: keyof typeof TYPES;
}

interface Pending {
  readonly pointer: Deno.PointerObject;
  readonly fields: DataView;
  /** Held here, so that it is not collected while libusb has its address. */
  readonly buffer: Uint8Array;
  /** Not libusb's own time-out, which would also count a stall of the event loop. */
  timeout?: Timeout;
  resolve(result: number): void;
}

/** The transfers of one open device. */
export class Transfers {
  readonly #pending = new Set<Pending>();
  /** A transfer is looked at only while no other thread can be finishing it. */
  readonly #events = new Queue();
  #pumping = false;

  constructor(
    private readonly lib: Libusb,
    private readonly context: Deno.PointerValue,
    private readonly handle: Deno.PointerValue,
  ) {}

  /** Gives the count of bytes that were moved, or one of libusb's negative results. */
  submit({ endpoint, type }: Target, buffer: Uint8Array<ArrayBuffer>, timeoutMs: number): Promise<number> {
    const pointer = this.lib.libusb_alloc_transfer(0);
    if (!pointer) return Promise.resolve(IO_ERROR);

    const fields = new DataView(Deno.UnsafePointerView.getArrayBuffer(pointer, TRANSFER.size));
    fields.setBigUint64(TRANSFER.handle, Deno.UnsafePointer.value(this.handle), true);
    fields.setUint8(TRANSFER.endpoint, endpoint);
    fields.setUint8(TRANSFER.type, TYPES[type]);
    fields.setInt32(TRANSFER.status, PENDING, true);
    fields.setInt32(TRANSFER.length, buffer.length, true);
    fields.setBigUint64(TRANSFER.buffer, Deno.UnsafePointer.value(Deno.UnsafePointer.of(buffer)), true);

    const refusal = this.lib.libusb_submit_transfer(pointer);
    if (refusal < 0) {
      this.lib.libusb_free_transfer(pointer);
      return Promise.resolve(refusal);
    }

    const { promise, resolve } = Promise.withResolvers<number>();
    this.#pending.add({ pointer, fields, buffer, timeout: new Timeout(timeoutMs), resolve });
    if (!this.#pumping) this.#pump();
    return promise;
  }

  /** Makes one of libusb's blocking calls, which handle events too. */
  blocking<T>(call: () => Promise<T>): Promise<T> {
    return this.#events.run(call);
  }

  async #pump(): Promise<void> {
    this.#pumping = true;
    while (this.#pending.size > 0) {
      await this.#events.run(async () => {
        await this.lib.libusb_handle_events_timeout(this.context, WAIT);
        for (const each of this.#pending) this.#look(each);
      });
    }
    this.#pumping = false;
  }

  #look(transfer: Pending): void {
    const { pointer, fields } = transfer;
    const status = fields.getInt32(TRANSFER.status, true);

    if (status !== PENDING) {
      transfer.resolve(status === 0 ? fields.getInt32(TRANSFER.done, true) : RESULTS[status] ?? IO_ERROR);
      this.#pending.delete(transfer);
      this.lib.libusb_free_transfer(pointer);
    } else if (transfer.timeout?.hasExpired()) {
      transfer.timeout = undefined;
      this.lib.libusb_cancel_transfer(pointer);
    }
  }
}
