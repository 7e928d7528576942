/** Builds an animation from parts that are laid over one another, as APNG and WebP store it. */
import { FileError } from "../../support/errors.ts";
import { damaged } from "../../support/files.ts";
import type { Size } from "../pixels.ts";
import { type Decoded, type Gray, MAX_MEGAPIXELS, onBlack } from "./gray.ts";

export interface Layer extends Size {
  readonly x: number;
  readonly y: number;
  readonly ms: number;
  /** Whether it is drawn over what is there, or takes its place. */
  readonly blends: boolean;
  /** What becomes of its area before the next. */
  readonly after: "keep" | "clear" | "restore";
  decode(): Promise<Gray>;
}

function lay(screen: Required<Gray>, layer: Layer, { levels, alpha }: Gray): void {
  for (let y = 0; y < layer.height; y++) {
    for (let x = 0; x < layer.width; x++) {
      const from = y * layer.width + x;
      const to = (layer.y + y) * screen.width + layer.x + x;
      const cover = alpha?.[from] ?? 255;
      const through = layer.blends ? 255 - cover : 0;
      screen.levels[to] = Math.min(255, levels[from] + onBlack(screen.levels[to], through));
      screen.alpha[to] = cover + onBlack(screen.alpha[to], through);
    }
  }
}

function clear(screen: Required<Gray>, { x, y, width, height }: Layer): void {
  for (let row = y; row < y + height; row++) {
    const start = row * screen.width + x;
    screen.levels.fill(0, start, start + width);
    screen.alpha.fill(0, start, start + width);
  }
}

/** All the layers are decoded now, since frames are asked for without waiting. `loops` is 0 for ever. */
export async function animation(format: string, size: Size, layers: readonly Layer[], loops: number): Promise<Decoded> {
  const { width, height } = size;
  if (layers.length === 0) throw damaged(format, "it has no frames");
  if (layers.some((layer) => layer.x + layer.width > width || layer.y + layer.height > height)) {
    throw damaged(format, "a frame lies outside it");
  }

  const stored = layers.reduce((sum, layer) => sum + layer.width * layer.height, 0);
  if (stored > MAX_MEGAPIXELS * 1e6 || width * height * layers.length > 1e10) {
    throw new FileError(
      "too-large",
      `its frames are over the limit of ${MAX_MEGAPIXELS} megapixels in all; shrink it first`,
    );
  }

  const parts: Gray[] = [];
  for (const layer of layers) parts.push(await layer.decode());

  return {
    width,
    height,
    frameCount: layers.length,
    plays: loops || Infinity,
    *frames() {
      const screen = { width, height, levels: new Uint8Array(width * height), alpha: new Uint8Array(width * height) };
      for (const [index, layer] of layers.entries()) {
        const before = layer.after === "restore" ? structuredClone(screen) : undefined;
        lay(screen, layer, parts[index]);
        yield { ...screen, ms: layer.ms || undefined };

        if (layer.after === "clear") clear(screen, layer);
        if (before) Object.assign(screen, before);
      }
    },
  };
}
