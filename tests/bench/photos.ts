/** What showing a large photo costs, beside Pillow. */
import { MAIN, scratch } from "../helpers/tool.ts";
import { DENO, HERE, median, outputOf, printTable } from "./runs.ts";

const PYTHON = ["/usr/bin/python3", `${HERE}photos.py`];
const SIZES = { "1.2": ["1280", "960"], "12": ["4000", "3000"], "50": ["8192", "6144"] };

function measure(command) {
  const runs = [1, 2, 3].map(() => outputOf([...PYTHON, "measure", ...command]).split(" ").map(Number));
  return [median(runs.map(([, mebibytes]) => mebibytes)), median(runs.map(([seconds]) => seconds)).toFixed(2)];
}

export function printPhotos() {
  using folder = scratch();
  const out = `${folder.path}/out.pbm`;

  const rows = Object.entries(SIZES).sort(([a], [b]) => a - b).flatMap(([megapixels, size]) => {
    outputOf([...PYTHON, "make", `${folder.path}/photo`, ...size]);
    return Object.entries({ JPEG: "jpg", PNG: "png" }).map(([format, ending]) => {
      const path = `${folder.path}/photo.${ending}`;
      const ours = measure([...DENO, MAIN, "image", path, "--out", out]);
      return [`${megapixels} MP ${format}`, ...ours, ...measure([...PYTHON, "show", path, out])];
    });
  });
  printTable(["Photo", "Peak MiB", "Seconds", "Pillow, MiB", "Pillow, seconds"], rows);
}
