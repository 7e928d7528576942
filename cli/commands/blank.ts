/** Warns of a picture that shows nothing. */
import { scaledSize } from "../../graphics/images/render/resize.ts";
import type { Bitmap, RenderOptions, Size } from "../../mod.ts";
import { report } from "../printing/output.ts";

function litPixels({ bytes }: Bitmap): number {
  return bytes.reduce((sum, byte) => sum + byte.toString(2).replaceAll("0", "").length, 0);
}

export function warnIfBlank(name: string, image: Size, bitmaps: readonly Bitmap[], options: RenderOptions): void {
  const [box] = bitmaps;
  // A picture with more than two tones is scaled as by "contain".
  const areas = (options.fit === "crisp" ? ["crisp", "contain"] as const : [options.fit ?? "contain"]).map((fit) => {
    const scaled = scaledSize(image, box, fit);
    return Math.min(scaled.width, box.width) * Math.min(scaled.height, box.height);
  });
  const negative = options.negative ? "leave out --negative" : "--negative";

  if (bitmaps.every((bitmap) => litPixels(bitmap) === 0)) {
    report(`${name}: it comes out all dark; try a lower --threshold, or ${negative}`);
  } else if (bitmaps.every((bitmap) => areas.includes(litPixels(bitmap)))) {
    report(`${name}: it comes out all lit; try a higher --threshold, or ${negative}`);
  }
}
