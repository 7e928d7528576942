import { FileError } from "../../support/errors.ts";
import { MAX_FILE_BYTES } from "../../support/files.ts";

/** The bytes of a stream that have come, and are not yet a whole frame. */
export class StreamBuffer {
  #buffer = new Uint8Array(65536);
  #length = 0;

  /** Good until the next change. */
  get bytes(): Uint8Array {
    return this.#buffer.subarray(0, this.#length);
  }

  add(part: Uint8Array): void {
    const length = this.#length + part.length;
    if (length > MAX_FILE_BYTES) throw new FileError("too-large", "a frame never ends; check what writes it");
    if (length > this.#buffer.length) this.#buffer = new Uint8Array(this.#buffer.buffer.transfer(2 * length));

    this.#buffer.set(part, this.#length);
    this.#length = length;
  }

  drop(count: number): void {
    this.#buffer.copyWithin(0, count, this.#length);
    this.#length -= count;
  }
}
