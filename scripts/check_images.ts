/**
 * Holds the image readers against public suites, which are not part of this project.
 *
 *     deno run --allow-read scripts/check_images.ts FOLDER
 *
 * FOLDER has png/ (PngSuite's valid files), gif/ (pygif's test-suite, with its .conf and .rgba files) and jpeg/ (one
 * photo in several EXIF orientations).
 */
import { decode as decodeGif } from "../graphics/images/formats/gif/gif.ts";
import { type Decoded, grayOf } from "../graphics/images/gray.ts";
import { decode as decodeJpeg } from "../graphics/images/formats/jpeg.ts";
import { decode as decodePng } from "../graphics/images/formats/png/png.ts";

const [root] = Deno.args;
const read = (path: string) => Deno.readFileSync(`${root}/${path}`);
const list = (folder: string, ending: string) =>
  [...Deno.readDirSync(`${root}/${folder}`)].map(({ name }) => `${folder}/${name}`).filter((name) =>
    name.endsWith(ending)
  ).sort();
const levelsOf = (image: Decoded) => [...image.frames()][0].levels;

/** An interlaced file equals its plain twin. */
async function png(path: string): Promise<boolean> {
  const twin = path.replace(/\/(bas|s\d\d)i/, "/$1n");
  return String(levelsOf(await decodePng(read(path)))) === String(levelsOf(await decodePng(read(twin))));
}

function gif(path: string): boolean {
  const sections = new TextDecoder().decode(read(path)).split(/^\[frame\d+\]/m).slice(1);
  const image = decodeGif(read(path.replace(".conf", ".gif")));
  const frames = Array.from(image.frames(), ({ levels, ms }) => ({ levels: String(levels), ms }));

  return frames.length === sections.length && sections.every((section, index) => {
    const pixels = /pixels = (\S+)/.exec(section)![1];
    const delay = Number(/delay = (\d+)/.exec(section)?.[1]);
    return frames[index].levels === String(grayOf(read(`gif/${pixels}`), image).levels) &&
      (!delay || frames[index].ms === 10 * delay);
  });
}

/** The photos differ only in one large digit. */
async function jpeg(path: string): Promise<boolean> {
  const levels = levelsOf(await decodeJpeg(read(path)));
  const first = levelsOf(await decodeJpeg(read(list("jpeg", ".jpg")[0])));
  return levels.length === first.length &&
    levels.filter((level, at) => Math.abs(level - first[at]) > 32).length < levels.length / 50;
}

const SUITES: { folder: string; ending: string; check(path: string): boolean | Promise<boolean> }[] = [
  { folder: "png", ending: ".png", check: png },
  { folder: "gif", ending: ".conf", check: gif },
  { folder: "jpeg", ending: ".jpg", check: jpeg },
];

const results = SUITES.flatMap(({ folder, ending, check }) =>
  list(folder, ending).map(async (path) => ({ path, result: await Promise.try(check, path).catch(String) }))
);
const failures = (await Promise.all(results)).filter(({ result }) => result !== true);
for (const { path, result } of failures) console.log(`${path}: ${result || "wrong pixels"}`);
console.log(`${results.length - failures.length} passed, ${failures.length} failed`);
Deno.exit(failures.length > 0 ? 1 : 0);
