import { nameOf, naming, parseSource, type Source } from "../../support/files.ts";
import { Bitmap } from "../bitmap.ts";
import type { Size } from "../pixels.ts";
import { type Dither, dither } from "./render/dither.ts";
import type { Decoded, Gray } from "./gray.ts";
import { type Fit, resize, scaledSize } from "./render/resize.ts";
import { denoised, isDarkShape, isWhiteShape, negativeOf, shapeOf } from "./render/tones.ts";

/** How a picture becomes a bitmap. */
export interface RenderOptions {
  /** Default "contain". */
  fit?: Fit;
  /** Default "floyd-steinberg" for a still picture, and "ordered" for an animation. */
  dither?: Dither;
  /** The level, 1 to 255, from which a pixel is lit. Default 128. Given alone, it means `dither: "threshold"`. */
  threshold?: number;
  /** Lights the picture's dark parts instead. Its margins and its clear parts stay dark, and a shape alone stays lit. */
  negative?: boolean;
}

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

interface Nature {
  readonly animated: boolean;
  readonly isShape: boolean;
  readonly lossy?: boolean;
}

function toBitmap(gray: Gray, size: Size, options: RenderOptions, { animated, isShape, lossy }: Nature): Bitmap {
  const { fit = "contain", threshold, negative } = options;
  const forGreys = animated ? "ordered" : "floyd-steinberg";
  const method = options.dither ?? (threshold === undefined ? forGreys : "threshold");
  const isExact = lossy && threshold === undefined && gray.width === size.width && gray.height === size.height;
  const cleaned = isExact ? denoised(gray) : gray;

  let fitted = resize(isShape ? shapeOf(gray) : cleaned, size, fit);
  if (negative && !isShape && !isWhiteShape(gray)) {
    fitted = negativeOf(fitted, gray.alpha && resize(shapeOf(gray), size, fit));
  }

  const bitmap = new Bitmap(size.width, size.height);
  bitmap.blit(dither(fitted, method, threshold), (size.width - fitted.width) >> 1, (size.height - fitted.height) >> 1);
  return bitmap;
}

/** `currentColor` is lit, whether the rest of the drawing is light, or dark and lit as a shape. */
function drawn(drawing: Decoded, size: Size, options: RenderOptions): Bitmap {
  const scaled = scaledSize(drawing, size, options.fit ?? "contain");
  const inBlack = drawing.draw!(scaled, size, "black");
  const isShape = isDarkShape([inBlack]);
  const gray = isShape || options.negative ? inBlack : drawing.draw!(scaled, size, "white");
  return toBitmap(gray, size, { ...options, fit: "none" }, { animated: false, isShape });
}

/**
 * Reads a PNG, APNG, JPEG, GIF, WebP, BMP, ICO, SVG, PBM, PGM, PPM, XBM or C array, told apart by content. Only that
 * format's decoder loads.
 *
 * @param options `name` is what errors call the image, where that is not its path. `warn` is told of any part that is
 * not shown, such as an SVG's text, and is `console.warn` by default.
 * @throws {FileError} If it cannot be read, or is over 120 megapixels or 512 MiB.
 */
export async function loadImage(
  source: Source | ArrayBuffer | Blob,
  options: { name?: string; warn?: (message: string) => void } = {},
): Promise<Image> {
  const whole = source instanceof Blob ? await source.arrayBuffer() : source;
  const input = whole instanceof ArrayBuffer ? new Uint8Array(whole) : whole;
  const { name = nameOf(input, "Image data"), warn = console.warn } = options;
  const decoded = await parseSource(input, name, (await import("./decode.ts")).decode);
  const { width, height, frameCount, plays = 1, lossy } = decoded;
  const nature = { animated: frameCount > 1, lossy, isShape: isDarkShape(decoded.frames()) };
  for (const loss of decoded.losses ?? []) warn(`${name}: ${loss}`);

  function* frames(size: Size, options: RenderOptions = {}): Generator<Frame, undefined> {
    if (decoded.draw) yield { bitmap: drawn(decoded, size, options), ms: UNTIMED_MS };
    for (const frame of decoded.frames()) {
      yield { bitmap: toBitmap(frame, size, options, nature), ms: frame.ms ?? UNTIMED_MS };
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
 * The bitmaps of a stream of JPEG, PNG, PBM, PGM or PPM frames, as ffmpeg writes them, in constant memory.
 *
 * @throws {FileError} At the first frame that cannot be read.
 */
export async function* readFrames(
  stream: AsyncIterable<Uint8Array>,
  options: Size & RenderOptions & { name?: string },
): AsyncGenerator<Bitmap> {
  const { framesIn } = await import("./streams.ts");
  try {
    for await (const gray of framesIn(stream)) {
      yield toBitmap(gray, options, options, { animated: true, isShape: isDarkShape([gray]) });
    }
  } catch (error) {
    throw naming(options.name ?? "The stream", error);
  }
}
