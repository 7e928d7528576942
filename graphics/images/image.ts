import { decodeText } from "../../support/encoding.ts";
import { FileError } from "../../support/errors.ts";
import { nameOf, naming, parseSource, type Source, startsWith } from "../../support/files.ts";
import { Bitmap } from "../bitmap.ts";
import type { Size } from "../pixels.ts";
import { type Dither, dither } from "./dither.ts";
import type { Decoded, Gray } from "./gray.ts";
import { type Fit, resize } from "./resize.ts";

/** How a picture becomes a bitmap. */
export interface RenderOptions {
  /** Default "contain". */
  fit?: Fit;
  /** Default "floyd-steinberg" for a still picture, and "ordered" for an animation. */
  dither?: Dither;
  /** The level, 1 to 255, from which a pixel is lit. Default 128. Given alone, it means `dither: "threshold"`. */
  threshold?: number;
}

/** One frame of an animation. */
export interface Frame {
  /** The picture. */
  readonly bitmap: Bitmap;
  /** How long it stays. */
  readonly ms: number;
}

/** A decoded picture or animation. White is lit, and transparent is dark. */
export interface Image extends Size {
  /** 1 for a still picture. */
  readonly frameCount: number;
  /** How many times the file asks to be played; `Infinity` for ever. */
  readonly plays: number;
  /** The first frame, on a bitmap of this size. */
  render(size: Size, options?: RenderOptions): Bitmap;
  /** Every frame in turn, each on a bitmap of this size. */
  frames(size: Size, options?: RenderOptions): Iterable<Frame>;
}

/** What browsers use for an animation that states no delays. */
const UNTIMED_MS = 100;

async function decode(bytes: Uint8Array): Promise<Decoded> {
  const isNetpbm = (text: string) => /^\s*P[1-6](\s|#|$)/.test(text);
  if (startsWith(bytes, "\x89PNG")) return (await import("./formats/png.ts")).decode(bytes);
  if (startsWith(bytes, "\xff\xd8")) return (await import("./formats/jpeg.ts")).decode(bytes);
  if (startsWith(bytes, "GIF8")) return (await import("./formats/gif.ts")).decode(bytes);
  if (startsWith(bytes, "BM")) return (await import("./formats/bmp.ts")).decode(bytes);
  if (isNetpbm(String.fromCharCode(...bytes.subarray(0, 3)))) {
    return (await import("./formats/netpbm.ts")).decode(bytes);
  }

  // The text formats may have been through an editor.
  const head = decodeText(bytes.subarray(0, 8192)).text;
  if (isNetpbm(head)) {
    const marked = startsWith(bytes, "\xef\xbb\xbf");
    const plain = marked ? bytes.subarray(3) : new TextEncoder().encode(decodeText(bytes).text);
    return (await import("./formats/netpbm.ts")).decode(plain);
  }
  if (/#define[ \t]+\S*width/i.test(head)) return (await import("./formats/xbm.ts")).parse(decodeText(bytes).text);
  throw new FileError(
    "unknown-format",
    "it is not a PNG, JPEG, GIF, BMP, PBM, PGM, PPM or XBM image; convert it to PNG",
  );
}

/** Takes compression noise out of black-and-white art, where a dither would turn it into specks. */
function denoised(gray: Gray): Gray {
  const noise = gray.levels.reduce((sum, level) => sum + Math.min(level, 255 - level), 0) / gray.levels.length;
  return noise < 16 ? { ...gray, levels: gray.levels.map((level) => level < 128 ? 0 : 255) } : gray;
}

function toBitmap(
  gray: Gray,
  size: Size,
  options: RenderOptions,
  source: { animated: boolean; lossy?: boolean },
): Bitmap {
  const bitmap = new Bitmap(size.width, size.height);
  const exact = source.lossy && gray.width === size.width && gray.height === size.height;
  const fitted = resize(exact ? denoised(gray) : gray, size, options.fit ?? "contain");
  const forGreys = source.animated ? "ordered" : "floyd-steinberg";
  const usual = options.threshold === undefined ? forGreys : "threshold";
  const pixels = dither(fitted, options.dither ?? usual, options.threshold);

  bitmap.blit(pixels, (size.width - fitted.width) >> 1, (size.height - fitted.height) >> 1);
  return bitmap;
}

/**
 * Reads a PNG, JPEG, GIF, BMP, PBM, PGM, PPM or XBM, told apart by content. Only that format's decoder loads.
 *
 * @param options `name` is what errors call the image, where that is not its path.
 * @throws {FileError} If it cannot be read, or is over 120 megapixels or 512 MiB.
 */
export async function loadImage(source: Source, options: { name?: string } = {}): Promise<Image> {
  const decoded = await parseSource(source, options.name ?? nameOf(source, "Image data"), decode);
  const { width, height, frameCount, plays = 1, lossy } = decoded;

  function* frames(size: Size, options: RenderOptions = {}): Generator<Frame, undefined> {
    for (const frame of decoded.frames()) {
      yield { bitmap: toBitmap(frame, size, options, { animated: frameCount > 1, lossy }), ms: frame.ms ?? UNTIMED_MS };
    }
  }

  return {
    width,
    height,
    frameCount,
    plays,
    frames,
    render: (size, options) => frames(size, options).next().value!.bitmap,
  };
}

/**
 * The bitmaps of a stream of PBM, PGM or PPM frames, as ffmpeg writes them, in constant memory.
 *
 * @throws {FileError} At the first frame that cannot be read.
 */
export async function* readFrames(
  stream: AsyncIterable<Uint8Array>,
  options: Size & RenderOptions & { name?: string },
): AsyncGenerator<Bitmap> {
  const { streamedFrames } = await import("./formats/netpbm.ts");
  try {
    for await (const gray of streamedFrames(stream)) yield toBitmap(gray, options, options, { animated: true });
  } catch (error) {
    throw naming(options.name ?? "The stream", error);
  }
}
