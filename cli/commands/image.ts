import { loadImage } from "../../mod.ts";
import type { Command } from "../command.ts";
import { DRAWING, IMAGE } from "../flags/flags.ts";
import { arrayOptions, canvasFor, renderOptions } from "../flags/options.ts";
import { sourceFrom } from "../input.ts";
import { report } from "../printing/output.ts";
import { showOnce } from "../session.ts";
import { warnIfBlank } from "./blank.ts";

export const command: Command = {
  usage: "FILE",
  words: { fewest: 1, most: 1 },
  example: "oled image photo.jpg --fit cover --dither atkinson --bus i2c:1",
  flags: [...IMAGE, ...DRAWING],
  async run({ words: [path], flags }) {
    const size = canvasFor(flags);
    const options = renderOptions(flags);
    const forArray = arrayOptions(flags);
    const { source, name } = await sourceFrom(path);
    const image = await loadImage(source, { ...forArray, name, warn: report });
    if (image.frameCount > 1) {
      report(`${name}: this is the first of its ${image.frameCount} frames; "oled play" shows all`);
    }

    const bitmap = image.render(size, options);
    warnIfBlank(name, image, [bitmap], options);
    await showOnce(flags, bitmap);
  },
};
