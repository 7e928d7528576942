/**
 * Splits a GIF into sound single-image files for omggif, which on its own can loop for ever on a bad code, prints
 * warnings, carries one image's transparency over to the next, and cannot clip.
 */
import { damaged, startsWith, truncated } from "../../../../support/files.ts";
import type { Size } from "../../../pixels.ts";
import { checkSize } from "../../gray.ts";
import type { Layer } from "../../layers.ts";

export interface GifImage extends Layer {
  /** A whole GIF file of this image alone. */
  file(): Uint8Array;
}

const EXTENSION = 0x21;
const IMAGE = 0x2c;
const TRAILER = 0x3b;
const CONTROL = 0xf9;
const APPLICATION = 0xff;
const DISPOSALS = ["keep", "keep", "clear", "restore"] as const;

class Reader {
  at = 0;
  constructor(readonly bytes: Uint8Array) {}

  take(count: number): Uint8Array {
    if (this.at + count > this.bytes.length) throw truncated("GIF");
    this.at += count;
    return this.bytes.subarray(this.at - count, this.at);
  }

  byte(): number {
    return this.take(1)[0];
  }

  word(): number {
    return this.byte() | this.byte() << 8;
  }

  palette(flags: number): Uint8Array | undefined {
    return flags & 0x80 ? this.take(6 << (flags & 7)) : undefined;
  }

  blocks(): Uint8Array[] {
    const blocks: Uint8Array[] = [];
    for (let size = this.byte(); size > 0; size = this.byte()) blocks.push(this.take(size));
    return blocks;
  }
}

/** How many pixels some LZW data holds. It follows the codes' lengths without expanding them. */
function pixelCount(rootBits: number, blocks: readonly Uint8Array[]): number {
  if (rootBits < 1 || rootBits > 11) throw damaged("GIF", "its code size is impossible");

  const clear = 1 << rootBits;
  const lengths = new Uint16Array(4096).fill(1);
  let next = clear + 2;
  let size = rootBits + 1;
  let previous = 0;
  let count = 0;
  let bits = 0;
  let held = 0;

  for (const block of blocks) {
    for (const byte of block) {
      bits |= byte << held;
      held += 8;

      while (held >= size) {
        const code = bits & (1 << size) - 1;
        bits >>= size;
        held -= size;
        if (code === clear + 1) return count;

        if (code === clear) {
          next = clear + 2;
          size = rootBits + 1;
          previous = 0;
          continue;
        }

        if (code > next || (code === next && previous === 0)) throw damaged("GIF", "its pixels are corrupt");

        if (previous > 0 && next < 4096) {
          lengths[next] = previous + 1;
          next++;
          if (next >= 1 << size && size < 12) size++;
        }

        previous = lengths[code];
        count += previous;
      }
    }
  }
  return count;
}

function readImage(reader: Reader, shared: Uint8Array | undefined, control: Uint8Array): GifImage {
  const x = reader.word();
  const y = reader.word();
  const width = reader.word();
  const height = reader.word();
  const flags = reader.byte();

  checkSize("GIF", width, height);
  const palette = reader.palette(flags) ?? shared;
  const start = reader.at;
  if (!palette) throw damaged("GIF", "it has no palette");

  if (pixelCount(reader.byte(), reader.blocks()) !== width * height) {
    throw damaged("GIF", "an image does not fit its size");
  }

  const data = reader.bytes.subarray(start, reader.at);
  const size = [width & 0xff, width >> 8, height & 0xff, height >> 8];

  function file(): Uint8Array {
    const head = [
      [...new TextEncoder().encode("GIF89a"), ...size, 0x80 | Math.log2(palette!.length / 6), 0, 0, ...palette!],
      [EXTENSION, CONTROL, 4, control[0] & 1, 0, 0, control[3], 0],
      [IMAGE, 0, 0, 0, 0, ...size, flags & 0x40],
    ].flat();
    const whole = new Uint8Array(head.length + data.length + 1).fill(TRAILER);
    whole.set(head);
    whole.set(data, head.length);
    return whole;
  }

  const ms = 10 * (control[1] | control[2] << 8);
  return { x, y, width, height, ms, blends: true, after: DISPOSALS[control[0] >> 2 & 7] ?? "keep", file };
}

/** `repeats` is the looping extension's count, where 0 is for ever. */
export function splitGif(bytes: Uint8Array): Size & { images: GifImage[]; repeats?: number; unreadBytes: number } {
  const reader = new Reader(bytes);
  const images: GifImage[] = [];
  const none = new Uint8Array(4);
  reader.take(6);

  const width = reader.word();
  const height = reader.word();
  checkSize("GIF", width, height);

  const palette = reader.palette(reader.take(3)[0]);
  let control: Uint8Array = none;
  let repeats: number | undefined;

  for (let kind = reader.byte(); kind !== TRAILER; kind = reader.byte()) {
    if (kind === IMAGE) {
      images.push(readImage(reader, palette, control));
      control = none;
    } else if (kind === EXTENSION) {
      const label = reader.byte();
      const [first = none, second] = reader.blocks();
      if (label === CONTROL && first.length >= 4) control = first;

      const loops = label === APPLICATION && (startsWith(first, "NETSCAPE") || startsWith(first, "ANIMEXTS"));
      if (loops && second?.[0] === 1) repeats = second[1] | second[2] << 8;
    } else if (kind !== 0) {
      throw damaged("GIF", "it has a block of no known kind");
    }
  }

  if (images.length === 0) throw damaged("GIF", "it has no image");
  return { width, height, images, repeats, unreadBytes: bytes.length - reader.at };
}
