/** Builds an animation from parts that are laid over one another, as GIF, APNG and WebP store it. */
import { FileError } from "../../support/errors.ts";
import { damaged } from "../../support/files.ts";
import type { Box, Size } from "../pixels.ts";
import { type Decoded, type Gray, limit, onBlack } from "./gray.ts";

export interface Layer extends Box {
  readonly ms: number;
  /** Whether it is drawn over what is there, or takes its place. */
  readonly blends: boolean;
  /** What becomes of its area before the next. */
  readonly after: "keep" | "clear" | "restore";
}

/** A layer of an APNG or a WebP, whose decoders must be waited for. */
export interface EncodedLayer extends Layer {
  decode(): Promise<Gray>;
}

/** Each frame costs the whole screen, however small its layer. This allows about 5,000 frames of full HD. */
const MAX_GIGAPIXELS = 10;

/** A GIF's layer may reach beyond the screen. */
function visibleSize(screen: Size, { x, y, width, height }: Box): Size {
  return { width: Math.min(width, screen.width - x), height: Math.min(height, screen.height - y) };
}

function lay(screen: Required<Gray>, layer: Layer, { levels, alpha }: Gray): void {
  const { width, height } = visibleSize(screen, layer);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const from = y * layer.width + x;
      const to = (layer.y + y) * screen.width + layer.x + x;
      const cover = alpha?.[from] ?? 255;
      const through = layer.blends ? 255 - cover : 0;
      screen.levels[to] = Math.min(255, levels[from] + onBlack(screen.levels[to], through));
      screen.alpha[to] = cover + onBlack(screen.alpha[to], through);
    }
  }
}

function clear(screen: Required<Gray>, layer: Layer): void {
  const { width, height } = visibleSize(screen, layer);
  for (let y = 0; y < height && width > 0; y++) {
    const start = (layer.y + y) * screen.width + layer.x;
    screen.levels.fill(0, start, start + width);
    screen.alpha.fill(0, start, start + width);
  }
}

function tooLarge(limit: string): FileError {
  return new FileError("too-large", `its frames are over the limit of ${limit} in all; shrink it first`);
}

export function checkFrameCount({ width, height }: Size, count: number): void {
  if (width * height * count > MAX_GIGAPIXELS * 1e9) throw tooLarge(`${MAX_GIGAPIXELS} gigapixels`);
}

/** The screen after each layer. `pixelsOf` is given a layer's index. */
export function* compose(
  { width, height }: Size,
  layers: readonly Layer[],
  pixelsOf: (index: number) => Gray,
): Generator<Gray & { ms?: number }> {
  const screen = { width, height, levels: new Uint8Array(width * height), alpha: new Uint8Array(width * height) };
  for (const [index, layer] of layers.entries()) {
    const before = layer.after === "restore" ? structuredClone(screen) : undefined;
    lay(screen, layer, pixelsOf(index));
    yield { ...screen, ms: layer.ms || undefined };

    if (layer.after === "clear") clear(screen, layer);
    if (before) Object.assign(screen, before);
  }
}

/** All the layers are decoded now, since frames are asked for without waiting. `loops` is 0 for ever. */
export async function animation(
  format: string,
  { width, height }: Size,
  layers: readonly EncodedLayer[],
  loops: number,
): Promise<Decoded> {
  if (layers.length === 0) throw damaged(format, "it has no frames");
  if (layers.some((layer) => layer.x + layer.width > width || layer.y + layer.height > height)) {
    throw damaged(format, "a frame lies outside it");
  }

  const stored = layers.reduce((sum, layer) => sum + layer.width * layer.height, 0);
  if (stored > limit.megapixels * 1e6) throw tooLarge(`${limit.megapixels} megapixels`);
  checkFrameCount({ width, height }, layers.length);

  const parts: Gray[] = [];
  for (const layer of layers) parts.push(await layer.decode());

  const frames = () => compose({ width, height }, layers, (index) => parts[index]);
  return { width, height, frameCount: layers.length, plays: loops || Infinity, frames };
}
