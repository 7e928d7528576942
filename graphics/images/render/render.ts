/** From a decoded picture to a bitmap of some size. */
import { Bitmap } from "../../bitmap.ts";
import type { Pixels, Size } from "../../pixels.ts";
import type { Decoded, Gray } from "../gray.ts";
import { type Dither, dither } from "./dither.ts";
import { type Fit, resize, scaledSize } from "./resize.ts";
import {
  denoised,
  edgeThreshold,
  hasTwoTones,
  isDarkShape,
  isLightShape,
  isWhiteShape,
  negativeOf,
  shapeOf,
} from "./tones.ts";

/** How a picture becomes a bitmap. */
export interface RenderOptions {
  /** Default "contain". */
  fit?: Fit;
  /**
   * Default "threshold" for art of one colour with smoothed edges, such as an icon. For anything else it is
   * "floyd-steinberg" in a still picture, and "ordered" in an animation.
   */
  dither?: Dither;
  /** The level, 1 to 255, from which a pixel is lit. Default 128. Given alone, it means `dither: "threshold"`. */
  threshold?: number;
  /** Lights the picture's dark parts instead. Its margins and its clear parts stay dark, and a shape alone stays lit. */
  negative?: boolean;
}

interface ImageTraits {
  readonly isAnimated: boolean;
  /** Whether its alpha is shown in place of its levels. */
  readonly isShape: boolean;
  readonly lossy?: boolean;
}

/** The part of a picture that shows, with the levels that are to be lit. */
function fitTo(gray: Gray, size: Size, { fit = "contain", negative }: RenderOptions, isShape: boolean): Gray {
  const fitted = resize(isShape ? shapeOf(gray) : gray, size, fit);
  if (!negative || isShape || isWhiteShape(gray)) return fitted;
  return negativeOf(fitted, gray.alpha && resize(shapeOf(gray), size, fit));
}

/** An icon or the like, with sharp edges. It gives nothing for a picture that needs a dither. */
function asArt(gray: Gray, size: Size, options: RenderOptions, isShape: boolean, fitted: Gray): Pixels | undefined {
  // An icon of any one colour is lit whole.
  const isColoured = !isShape && isLightShape(gray);
  const byAlpha = isShape || isColoured;
  const shown = isColoured ? fitTo(gray, size, options, true) : fitted;

  // Enlarging repeats pixels, which would make a smoothed edge look like a grey band.
  const scaled = scaledSize(gray, size, options.fit ?? "contain");
  const isEnlarged = scaled.width * scaled.height > gray.width * gray.height;
  const judged = isEnlarged ? fitTo(gray, gray, { ...options, fit: "none" }, byAlpha) : shown;

  const isSolid = judged.levels.every((level) => level === 0 || level === 255);
  const threshold = isSolid ? 128 : edgeThreshold(judged, byAlpha);
  return threshold === undefined ? undefined : dither(shown, "threshold", threshold);
}

export function toBitmap(given: Gray, size: Size, options: RenderOptions, traits: ImageTraits): Bitmap {
  const { isAnimated, isShape, lossy } = traits;
  const { threshold } = options;
  const isExact = lossy && !isShape && given.width === size.width && given.height === size.height;
  const gray = isExact && threshold === undefined ? denoised(given) : given;
  const fitted = fitTo(gray, size, options, isShape);

  const asked = options.dither ?? (threshold === undefined ? undefined : "threshold");
  const art = asked ? undefined : asArt(gray, size, options, isShape, fitted);
  const pixels = art ?? dither(fitted, asked ?? (isAnimated ? "ordered" : "floyd-steinberg"), threshold);

  const bitmap = new Bitmap(size.width, size.height);
  bitmap.blit(pixels, (size.width - pixels.width) >> 1, (size.height - pixels.height) >> 1);
  return bitmap;
}

/** Whether `fit: "crisp"` applies to a frame. One that is larger than its box is shrunk in any case. */
export function isPixelArt(gray: Gray, size: Size, isShape: boolean): boolean {
  return gray.width <= size.width && gray.height <= size.height && hasTwoTones(isShape ? shapeOf(gray) : gray);
}

export function withoutCrisp(options: RenderOptions): RenderOptions {
  return options.fit === "crisp" ? { ...options, fit: "contain" } : options;
}

/** `currentColor` is lit, whether the rest of the drawing is light, or dark and lit as a shape. */
export function drawn(drawing: Decoded, size: Size, options: RenderOptions): Bitmap {
  const scaled = scaledSize(drawing, size, options.fit ?? "contain");
  const inBlack = drawing.draw!(scaled, size, "black");
  const isShape = isDarkShape([inBlack]);
  const gray = isShape || options.negative ? inBlack : drawing.draw!(scaled, size, "white");
  return toBitmap(gray, size, { ...options, fit: "none" }, { isAnimated: false, isShape });
}
