/** Pictures of the glass as files, with lit pixels white. */
import type { Bitmap } from "../graphics/bitmap.ts";
import type { Frame } from "../graphics/images/image.ts";
import { concat } from "../support/bytes.ts";

/** A byte for each pixel. */
function raster(glass: Bitmap, scale: number, lit: number): { width: number; height: number; data: Uint8Array } {
  const width = glass.width * scale;
  const height = glass.height * scale;
  const data = new Uint8Array(width * height);

  for (let y = 0; y < glass.height; y++) {
    const row = y * scale * width;
    for (let x = 0; x < glass.width; x++) {
      if (glass.getPixel(x, y)) data.fill(lit, row + x * scale, row + (x + 1) * scale);
    }
    for (let copy = 1; copy < scale; copy++) data.copyWithin(row + copy * width, row, row + width);
  }
  return { width, height, data };
}

export function pbm(glass: Bitmap, scale: number): Uint8Array {
  const { width, height, data } = raster(glass, scale, 1);
  const stride = Math.ceil(width / 8);
  const rows = new Uint8Array(stride * height);

  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (!data[y * width + x]) rows[y * stride + (x >> 3)] |= 0x80 >> x % 8;
    }
  }
  return concat([new TextEncoder().encode(`P4\n${width} ${height}\n`), rows]);
}

/** In a bundle that is split, a CommonJS module has only its default export. */
export async function png(glass: Bitmap, scale: number): Promise<Uint8Array> {
  // @ts-types="@types/pngjs"
  const { PNG } = (await import("pngjs")).default;
  const image = raster(glass, scale, 255) as InstanceType<typeof PNG>;
  return PNG.sync.write(image, { colorType: 0, inputColorType: 0, inputHasAlpha: false });
}

export async function gif(frames: readonly Frame[], scale: number): Promise<Uint8Array> {
  // @ts-types="@types/omggif"
  const { GifWriter } = (await import("omggif")).default;
  const width = frames[0].bitmap.width * scale;
  const height = frames[0].bitmap.height * scale;

  // One frame's room, used again and again: a long recording would not fit in one buffer of the worst size.
  const buffer = new Uint8Array(2 * width * height + 1024);
  const parts: Uint8Array[] = [];
  const writer = new GifWriter(buffer, width, height, {
    palette: [0x000000, 0xffffff],
    loop: frames.length > 1 ? 0 : undefined,
  });

  for (const { bitmap, ms } of frames) {
    const delay = Math.min(65535, Math.max(2, Math.round(ms / 10)));
    const pixels = raster(bitmap, scale, 1).data as ArrayLike<number> as number[];
    const end = writer.addFrame(0, 0, width, height, pixels, { delay });
    parts.push(buffer.slice(0, end));
    writer.setOutputBufferPosition(0);
  }
  return concat([...parts, buffer.subarray(0, writer.end())]);
}
