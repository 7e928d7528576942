/** The commands that show one picture without text, and then exit. */
import { type Bitmap, loadImage, qrCode, type RenderOptions, type Size } from "../../mod.ts";
import type { Command } from "../command.ts";
import { DRAWING, IMAGE } from "../flags/flags.ts";
import { arrayOptions, canvasFor, renderOptions } from "../flags/options.ts";
import { sourceFrom, textFrom } from "../input.ts";
import { report } from "../printing/output.ts";
import { showOnce } from "../session.ts";
import { scaledSize } from "../../graphics/images/render/resize.ts";

function litPixels({ bytes }: Bitmap): number {
  return bytes.reduce((sum, byte) => sum + byte.toString(2).replaceAll("0", "").length, 0);
}

/** Warns of a picture that shows nothing. */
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

export const image: Command = {
  usage: "FILE",
  example: "oled image photo.jpg --fit cover --dither atkinson --bus i2c:1",
  flags: [...IMAGE, ...DRAWING],
  async run({ words: [path], flags }) {
    const size = canvasFor(flags);
    const options = renderOptions(flags);
    const forArray = arrayOptions(flags);
    const { source, name } = await sourceFrom(path);
    const picture = await loadImage(source, { ...forArray, name, warn: report });
    if (picture.frameCount > 1) {
      report(`${name}: this is the first of its ${picture.frameCount} frames; "oled play" shows all`);
    }

    const bitmap = picture.render(size, options);
    warnIfBlank(name, picture, [bitmap], options);
    await showOnce(flags, bitmap);
  },
};

export const qr: Command = {
  usage: "[TEXT...]",
  example: "oled qr https://example.com --bus i2c:1",
  flags: DRAWING,
  async run({ words, flags }) {
    const canvas = canvasFor(flags);
    const code = await qrCode(await textFrom(words), canvas);
    canvas.blit(code, (canvas.width - code.width) >> 1, (canvas.height - code.height) >> 1);
    await showOnce(flags, canvas);
  },
};

export const clear: Command = {
  example: "oled clear --bus i2c:1",
  flags: DRAWING,
  async run({ flags }) {
    const canvas = canvasFor(flags);
    if (flags.invert) canvas.rect(0, 0, canvas.width, canvas.height, { fill: true });
    await showOnce(flags, canvas);
  },
};
