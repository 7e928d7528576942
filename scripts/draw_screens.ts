/** Draws the manual's screens on the five datasheet panels: deno run --allow-all scripts/draw_screens.ts */
import { Bitmap, loadFont, loadImage, type Panel, panels } from "../mod.ts";
import { png } from "../preview/encoders.ts";

const ROOT = new URL("..", import.meta.url);
const FIVE = panels.slice(0, 5);
const CELL_WIDTH = 140;
const CAPTION_HEIGHT = 16;
/** The top left of each panel in the README's picture. */
const PLACES = [[8, 27], [152, 27], [152, 124], [8, 124], [264, 27]];

const temperatures = Array.from({ length: 48 }, (_, at) => Number((20.4 + 1.6 * Math.sin(at / 7)).toFixed(1)));
const ROOM = {
  title: "Kitchen",
  rows: [{ big: `${temperatures.at(-1)} °C` }, { label: "Humidity", value: "48%" }, { chart: temperatures }],
};
const LIST = {
  title: "RAID",
  rows: [{ label: "md0", value: "clean" }, { label: "md1", value: "resyncing" }, { label: "Scrub", bar: 0.62 }],
};

const folder = await Deno.makeTempDir();
await Deno.writeTextFile(`${folder}/room.json`, JSON.stringify(ROOM));
await Deno.writeTextFile(`${folder}/list.json`, JSON.stringify(LIST));

/** The first screen that a command of the tool shows. */
async function pictureOf(panel: Panel, ...command: string[]): Promise<Bitmap> {
  const path = `${folder}/picture.pbm`;
  const args = ["run", "--allow-all", "cli/main.ts", ...command, "--panel", panel.id, "--out", path];
  await new Deno.Command(Deno.execPath(), { args, cwd: ROOT, stderr: "inherit" }).output();
  return (await loadImage(path)).render(panel);
}

function place(sheet: Bitmap, picture: Bitmap, x: number, y: number): void {
  sheet.rect(x - 3, y - 3, picture.width + 6, picture.height + 6, { radius: 2 });
  sheet.blit(picture, x, y);
}

async function save(name: string, sheet: Bitmap): Promise<void> {
  await Deno.writeFile(new URL(`docs/images/${name}.png`, ROOT), await png(sheet, 2));
}

const columns = [
  ["show", `${folder}/room.json`],
  ["show", `${folder}/list.json`],
  ["demo"],
  ["stats", "--pages", "disk"],
];
const height = FIVE.reduce((sum, panel) => sum + CAPTION_HEIGHT + panel.height + 8, 4);
const screens = new Bitmap(columns.length * CELL_WIDTH + 4, height);
let top = 4;

for (const panel of FIVE) {
  screens.text(`${panel.id}, ${panel.width}x${panel.height}`, 5, top, { font: await loadFont("sans-8") });
  top += CAPTION_HEIGHT;
  for (const [index, command] of columns.entries()) {
    place(screens, await pictureOf(panel, ...command), 8 + index * CELL_WIDTH, top);
  }
  top += panel.height + 8;
}
await save("screens", screens);

const overview = new Bitmap(370, 164);
for (const [index, panel] of FIVE.entries()) {
  const [x, y] = PLACES[index];
  const caption = `${panel.id}\n${panel.chip.name.toUpperCase()}, ${panel.width}x${panel.height}`;
  overview.text(caption, x - 3, y - 21, { font: await loadFont("5x8") });
  place(overview, await pictureOf(panel, "demo"), x, y);
}
await save("panels", overview);
await Deno.remove(folder, { recursive: true });
