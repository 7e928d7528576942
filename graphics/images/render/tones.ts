/** Decides which parts of a picture are to be lit. */
import type { Gray } from "../gray.ts";

/** Whether there is clear ground, and nothing on it but dark. Such a picture would be blank on a panel. */
export function isDarkShape(frames: Iterable<Gray>): boolean {
  let clearest = 255;
  let densest = 0;
  let densestLight = 0;

  for (const { levels, alpha } of frames) {
    if (!alpha) return false;
    for (let at = 0; at < alpha.length; at++) {
      clearest = Math.min(clearest, alpha[at]);
      densest = Math.max(densest, alpha[at]);
      if (2 * levels[at] > alpha[at]) densestLight = Math.max(densestLight, alpha[at]);
      if (densestLight >= 128) return false;
    }
  }
  // A faint light fringe is left over from the ground that it was cut from.
  return 2 * clearest < densest && 2 * densestLight < densest;
}

/** A level within this much of its alpha is white. */
const NEARLY_WHITE = 32;

/** Whether there is clear ground, and nothing on it but white. Its negative would be blank. */
export function isWhiteShape({ levels, alpha }: Gray): boolean {
  if (!alpha?.some((opacity) => opacity < 128)) return false;
  return alpha.every((opacity, at) => opacity - levels[at] < NEARLY_WHITE);
}

export function shapeOf({ width, height, levels, alpha }: Gray): Gray {
  return { width, height, levels: alpha ?? levels };
}

/** Lights what is dark. What is clear stays dark. `cover` is the picture's alpha at the same size. */
export function negativeOf({ width, height, levels }: Gray, cover?: Gray): Gray {
  return { width, height, levels: levels.map((level, at) => Math.max(0, (cover?.levels[at] ?? 255) - level)) };
}

/** How far from black or white a level is. */
const greyness = (level: number) => Math.min(level, 255 - level);

/** Noise is scattered, so a patch of three by three in which every pixel is off black and white is meant. */
function hasGreyPatch({ width, height, levels }: Gray): boolean {
  const isGreyRun = (at: number) =>
    Math.min(greyness(levels[at]), greyness(levels[at + 1]), greyness(levels[at + 2])) > 8;
  for (let at = 0; at < width * (height - 2); at++) {
    if (at % width < width - 2 && isGreyRun(at) && isGreyRun(at + width) && isGreyRun(at + 2 * width)) return true;
  }
  return false;
}

/** Takes compression noise out of black-and-white art, where a dither would turn it into specks. */
export function denoised(gray: Gray): Gray {
  const noise = gray.levels.reduce((sum, level) => sum + greyness(level), 0) / gray.levels.length;
  if (noise >= 16 || hasGreyPatch(gray)) return gray;

  const snapped = (level: number) => level < 128 ? 0 : 255;
  return { ...gray, levels: gray.levels.map((level) => greyness(level) < 96 ? snapped(level) : level) };
}
