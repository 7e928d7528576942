/** PBM, PGM and PPM, plain or raw, as files and as streams of frames. */
import { FileError } from "../../../support/errors.ts";
import { damaged, truncated } from "../../../support/files.ts";
import { StreamBuffer } from "../stream_buffer.ts";
import { checkSize, type Decoded, type Gray, luma, still } from "../gray.ts";

const FORMAT = "PBM/PGM/PPM";
const isSpace = (byte: number) => byte === 0x20 || (byte >= 0x09 && byte <= 0x0d);
const isDigit = (byte: number) => byte >= 0x30 && byte <= 0x39;

class Scanner {
  at = 0;
  /** With `more`, bytes may still follow, so a number at the very end is not yet whole. */
  constructor(readonly bytes: Uint8Array, readonly more = false) {}

  /** Skips spaces and comments, and says whether anything is left. */
  skip(): boolean {
    for (let comment = false; this.at < this.bytes.length; this.at++) {
      const byte = this.bytes[this.at];
      comment = byte === 0x23 || (comment && byte !== 0x0a && byte !== 0x0d);
      if (!comment && !isSpace(byte)) return true;
    }
    return false;
  }

  byte(): number {
    this.at++;
    return this.bytes[this.at - 1];
  }

  number(maxDigits = Infinity): number {
    if (!this.skip()) throw truncated(FORMAT);

    let value = 0;
    let digits = 0;

    for (; digits < maxDigits && isDigit(this.bytes[this.at]); digits++) {
      value = value * 10 + this.byte() - 0x30;
    }

    if (digits === 0) throw damaged(FORMAT, "a number is missing");
    if (this.more && digits < maxDigits && this.at === this.bytes.length) throw truncated(FORMAT);
    return value;
  }
}

function readFrame(scanner: Scanner): Gray {
  const { bytes } = scanner;
  if (!scanner.skip() || scanner.at + 2 > bytes.length) throw truncated(FORMAT);

  const kind = bytes[scanner.at + 1] - 0x30;
  if (bytes[scanner.at] !== 0x50 || kind < 1 || kind > 6) throw damaged(FORMAT, "a frame has no header");

  scanner.at += 2;
  const raw = kind > 3;
  const bilevel = kind % 3 === 1;
  const channels = kind % 3 === 0 ? 3 : 1;
  const width = scanner.number();
  const height = scanner.number();
  const max = bilevel ? 1 : scanner.number();

  checkSize(FORMAT, width, height);
  if (max < 1 || max > 65535) throw damaged(FORMAT, `its greatest value is ${max}`);

  const stride = raw && bilevel ? Math.ceil(width / 8) : width * channels * (raw && max > 255 ? 2 : 1);
  // One space ends the header, but a header written on Windows ends in two, and leaves one byte over.
  const crlf = bytes[scanner.at] === 0x0d && bytes[scanner.at + 1] === 0x0a &&
    bytes.length > scanner.at + 1 + stride * height;
  if (raw) scanner.at += crlf || (scanner.more && bytes[scanner.at] === 0x0d) ? 2 : 1;

  const start = scanner.at;
  if (start + stride * height > bytes.length) throw truncated(FORMAT);

  function sample(): number {
    if (!raw) return scanner.number(bilevel ? 1 : Infinity);
    return max > 255 ? scanner.byte() << 8 | scanner.byte() : scanner.byte();
  }

  const level = () => Math.min(255, Math.round(sample() * 255 / max));
  const colourLevel = () => channels === 1 ? level() : luma(level(), level(), level());

  function bitLevel(x: number, y: number): number {
    const black = raw ? bytes[start + y * stride + (x >> 3)] & 0x80 >> x % 8 : sample();
    return black ? 0 : 255;
  }

  const levels = new Uint8Array(width * height);

  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      levels[y * width + x] = bilevel ? bitLevel(x, y) : colourLevel();
    }
  }

  if (raw) scanner.at = start + stride * height;
  return { width, height, levels };
}

function* framesIn(scanner: Scanner): Generator<Gray> {
  yield readFrame(scanner);
  while (scanner.skip() && scanner.bytes[scanner.at] === 0x50) yield readFrame(scanner);
}

export function decode(bytes: Uint8Array): Decoded {
  // Every frame is read now, so that a bad one is refused at once. Only the first is kept, which is all of a still.
  const scanner = new Scanner(bytes);
  const frames = framesIn(scanner);
  const first: Gray = frames.next().value;
  const frameCount = frames.reduce((count) => count + 1, 1);
  const image = { ...still(first), frameCount, unreadBytes: bytes.length - scanner.at };
  return frameCount === 1 ? image : { ...image, frames: () => framesIn(new Scanner(bytes)) };
}

/** The frames of a stream as they arrive. It holds one frame and one read at most. */
export async function* streamedFrames(stream: AsyncIterable<Uint8Array>): AsyncGenerator<Gray> {
  const buffer = new StreamBuffer();

  for await (const part of stream) {
    buffer.add(part);
    const scanner = new Scanner(buffer.bytes, true);
    let used = 0;

    try {
      while (true) {
        yield readFrame(scanner);
        used = scanner.at;
      }
    } catch (error) {
      if (!(error instanceof FileError && error.kind === "truncated")) throw error;
    }

    buffer.drop(used);
  }

  const rest = new Scanner(buffer.bytes);
  if (rest.skip()) yield readFrame(rest);
}
