import { checkChoice } from "../../support/checks.ts";
import { nameOf, parseSource, type Source, withFileName } from "../../support/files.ts";
import type { Bitmap } from "../bitmap.ts";
import type { Size } from "../pixels.ts";
import type { ArrayOptions } from "./gray.ts";
import { drawn, isPixelArt, type RenderOptions, toBitmap, withoutCrisp } from "./render/render.ts";
import { isDarkShape } from "./render/tones.ts";

/** One frame of an animation. */
export interface Frame {
  /** The picture. */
  readonly bitmap: Bitmap;
  /** How long it stays. */
  readonly ms: number;
}

/** A decoded picture or animation. White is lit and clear is dark, but a dark shape alone on a clear ground is lit. */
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

function checkArrayOptions({ order, arraySize: size }: ArrayOptions): void {
  if (order !== undefined) checkChoice("order", order, ["rows", "xbm", "pages"], RangeError);
  if (size && ![size.width, size.height].every((side) => Number.isInteger(side) && side > 0)) {
    throw new RangeError(`An array's size is ${size.width}x${size.height}: each side must be a whole number from 1 up`);
  }
}

/**
 * Reads a PNG, APNG, JPEG, GIF, WebP, BMP, ICO, SVG, PBM, PGM, PPM, XBM, or an array in C or Python. The format
 * is told by the content, and only its decoder loads.
 *
 * @param options `name` is what errors call the image, where that is not its path. `warn` is told of any part that is
 * not shown, such as an SVG's text, and is `console.warn` by default.
 * @throws {FileError} If it cannot be read, or is over 120 megapixels or 512 MiB.
 */
export async function loadImage(
  source: Source | ArrayBuffer | Blob,
  options: ArrayOptions & { name?: string; warn?: (message: string) => void } = {},
): Promise<Image> {
  checkArrayOptions(options);
  const whole = source instanceof Blob ? await source.arrayBuffer() : source;
  const input = whole instanceof ArrayBuffer ? new Uint8Array(whole) : whole;
  const { name = nameOf(input, "Image data"), warn = console.warn } = options;
  const { decode } = await import("./decode.ts");
  const decoded = await parseSource(input, name, (bytes) => decode(bytes, options));
  const { width, height, frameCount, plays = 1, lossy } = decoded;
  const traits = { isAnimated: frameCount > 1, lossy, isShape: isDarkShape(decoded.frames()) };
  for (const loss of decoded.losses ?? []) warn(`${name}: ${loss}`);

  function* frames(size: Size, options: RenderOptions = {}): Generator<Frame, undefined> {
    if (decoded.draw) yield { bitmap: drawn(decoded, size, withoutCrisp(options)), ms: UNTIMED_MS };

    // All frames must have one size.
    const isCrisp = options.fit === "crisp" &&
      Iterator.from(decoded.frames()).every((frame) => isPixelArt(frame, size, traits.isShape));
    const chosen = isCrisp ? options : withoutCrisp(options);
    for (const frame of decoded.frames()) {
      yield { bitmap: toBitmap(frame, size, chosen, traits), ms: frame.ms ?? UNTIMED_MS };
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
 * The bitmaps of a stream of JPEG, PNG, BMP, WebP, PBM, PGM or PPM frames, as ffmpeg writes them, in constant memory.
 *
 * @param options `warn` is told if much of the stream is no frames, and is `console.warn` by default.
 * @throws {FileError} At the first frame that cannot be read.
 */
export async function* readFrames(
  stream: AsyncIterable<Uint8Array>,
  options: Size & RenderOptions & { name?: string; warn?: (message: string) => void },
): AsyncGenerator<Bitmap> {
  const { framesIn } = await import("./streams.ts");
  const { name = "The stream", warn = console.warn } = options;
  let chosen: RenderOptions = options;

  try {
    for await (const gray of framesIn(stream, (message) => warn(`${name}: ${message}`))) {
      const isShape = isDarkShape([gray]);
      // After one frame with greys, the size stays as it is for a film.
      if (chosen.fit === "crisp" && !isPixelArt(gray, options, isShape)) chosen = withoutCrisp(chosen);
      yield toBitmap(gray, options, chosen, { isAnimated: true, isShape });
    }
  } catch (error) {
    throw withFileName(name, error);
  }
}
