export function hex(byte: number): string {
  return byte.toString(16).padStart(2, "0");
}

export function hexBytes(bytes: Iterable<number>): string {
  return Array.from(bytes, hex).join(" ");
}

/** Node 22 has neither `Uint8Array.fromHex` nor `fromBase64`. */
export function fromHex(digits: string): Uint8Array {
  return Uint8Array.fromHex?.(digits) ?? Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
}

export function fromBase64(digits: string): Uint8Array {
  return Uint8Array.fromBase64?.(digits) ?? Uint8Array.from(atob(digits), (letter) => letter.charCodeAt(0));
}

/** A larger one outlives two minor collections at a status screen's pace, and then stays until a rare full one. */
const SLAB = 8192;
let slab = new ArrayBuffer(0);
let used = 0;

/**
 * Fresh zeros, cut from a larger buffer and never handed out again. A buffer of its own for each of a frame's many
 * small arrays would cost more than all the planning.
 */
export function allocate(length: number): Uint8Array<ArrayBuffer> {
  if (length > SLAB / 4) return new Uint8Array(length);

  if (used + length > slab.byteLength) {
    slab = new ArrayBuffer(SLAB);
    used = 0;
  }

  const bytes = new Uint8Array(slab, used, length);
  used += length;
  return bytes;
}

export function allocateWords(length: number): Uint16Array {
  const { buffer, byteOffset } = allocate(2 * length + 1);
  return new Uint16Array(buffer, byteOffset + byteOffset % 2, length);
}

export function copyOf(bytes: Uint8Array): Uint8Array {
  const copy = allocate(bytes.length);
  copy.set(bytes);
  return copy;
}

export function sameBytes(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return a.length === b.length;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function concat(parts: readonly ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const joined = allocate(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;

  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

export function* chunks(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}
