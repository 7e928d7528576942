/** Decides which parts of a picture are to be lit. */
import type { Gray } from "../gray.ts";

/** Levels that differ by less than this are one colour. */
const SAME_COLOUR = 8;
/** Art's two tones are at least this far apart. */
const LEAST_CONTRAST = 64;
/** How far a level may be from its tone, as a share of that contrast. */
const SAME_TONE = 1 / 16;
/** The share of art's pixels that may lie between its tones, and the share of those that may be off any edge. */
const MOST_BETWEEN = 0.5;
const MOST_OFF_EDGE = 0.05;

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

/** Whether there is clear ground, and all that is on it has one light colour. */
export function isLightShape({ levels, alpha }: Gray): boolean {
  if (!alpha?.includes(0)) return false;

  const densest = alpha.reduce((best, opacity, at) => opacity > alpha[best] ? at : best, 0);
  const colour = levels[densest] / alpha[densest];
  return colour > 0.5 && alpha.every((opacity, at) => Math.abs(levels[at] - colour * opacity) < SAME_COLOUR);
}

export function hasTwoTones({ levels }: Gray): boolean {
  const other = levels.find((level) => level !== levels[0]);
  return levels.every((level) => level === levels[0] || level === other);
}

/** Whether a pixel and its eight neighbours have levels on both sides of a threshold. */
function isOnEdge({ width, height, levels }: Gray, x: number, y: number, threshold: number): boolean {
  const isLit = levels[y * width + x] >= threshold;
  // What lies around the picture is dark.
  if (isLit && (x === 0 || y === 0 || x === width - 1 || y === height - 1)) return true;

  for (let row = Math.max(0, y - 1); row <= Math.min(height - 1, y + 1); row++) {
    for (let column = Math.max(0, x - 1); column <= Math.min(width - 1, x + 1); column++) {
      if (levels[row * width + column] >= threshold !== isLit) return true;
    }
  }
  return false;
}

/**
 * For art of two tones with smoothed edges, the level halfway between them. A dither would give those edges teeth. In
 * such art a pixel of any other level lies on an edge. A photo, a gradient or a faint line has many that do not.
 * Unless it `isShape`, it may also be a sprite of several greys, which has flat patches of them.
 */
export function edgeThreshold(gray: Gray, isShape: boolean): number | undefined {
  const { width, levels } = gray;
  const dark = levels.reduce((least, level) => Math.min(least, level));
  const light = levels.reduce((most, level) => Math.max(most, level));
  const contrast = light - dark;
  if (contrast < LEAST_CONTRAST) return undefined;

  const threshold = Math.ceil((dark + light) / 2);
  let between = 0;
  let offEdge = 0;
  for (let at = 0; at < levels.length; at++) {
    if (Math.min(levels[at] - dark, light - levels[at]) < SAME_TONE * contrast) continue;

    between++;
    const isFlat = !isShape && [1, width, width + 1].every((step) => levels[at + step] === levels[at]);
    if (isFlat || !isOnEdge(gray, at % width, Math.floor(at / width), threshold)) offEdge++;
  }

  const isArt = between > 0 && (isShape || between < MOST_BETWEEN * levels.length) &&
    offEdge <= MOST_OFF_EDGE * between;
  return isArt ? threshold : undefined;
}
