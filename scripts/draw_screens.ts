/** Draws the examples and the demo on the five datasheet panels: deno run --allow-all scripts/draw_screens.ts */
import { Emulator, MockButtons, VirtualClock } from "../mock/mod.ts";
import { Bitmap, loadFont, loadImage, type Panel, panels } from "../mod.ts";
import { png } from "../preview/encoders.ts";
import { start } from "../screens/mod.ts";

/** Each column's example, and the buttons that are pressed first. */
const COLUMNS = [["status"], ["status", "right"], ["menu", "down"], ["player"]];
const CELL_WIDTH = 140;
const CAPTION_HEIGHT = 16;

async function pictureOf(panel: Panel, [name, ...presses]: string[]): Promise<Bitmap> {
  // A fresh copy of the example, since a screen remembers where it is.
  const { screen } = await import(`../examples/${name}.ts?${crypto.randomUUID()}`);
  const emulator = new Emulator(panel);
  const clock = new VirtualClock();
  const buttons = new MockButtons(["up", "down", "left", "right", "center"], { clock });

  await using running = await start({ panel, hal: emulator, clock, buttons }, screen);
  for (const press of presses) await buttons.tap(press);
  await running.drawn();
  return emulator.picture();
}

const five = panels.slice(0, 5);
const height = five.reduce((sum, panel) => sum + CAPTION_HEIGHT + panel.height + 8, 4);
const sheet = new Bitmap(COLUMNS.length * CELL_WIDTH + 4, height);
const font = await loadFont("sans-8");
let y = 4;

for (const panel of five) {
  sheet.text(`${panel.id}, ${panel.width}x${panel.height}`, 5, y, { font });
  y += CAPTION_HEIGHT;
  for (const [index, column] of COLUMNS.entries()) {
    const x = 8 + index * CELL_WIDTH;
    sheet.rect(x - 3, y - 3, panel.width + 6, panel.height + 6, { radius: 2 });
    sheet.blit(await pictureOf(panel, column), x, y);
  }
  y += panel.height + 8;
}
await Deno.writeFile(new URL("../docs/images/screens.png", import.meta.url), await png(sheet, 2));

async function saveDemo(...flags: string[]): Promise<void> {
  const args = ["run", "--allow-write", "cli/main.ts", "demo", ...flags];
  await new Deno.Command(Deno.execPath(), { args, cwd: new URL("..", import.meta.url) }).output();
}

await saveDemo("--out", "docs/images/stats.png", "--scale", "3");

/** The top left of each panel in the README's picture. */
const PLACES = [[8, 27], [152, 27], [152, 124], [8, 124], [264, 27]];
const overview = new Bitmap(370, 164);
const small = await loadFont("5x8");
const path = await Deno.makeTempFile({ suffix: ".pbm" });

for (const [index, panel] of five.entries()) {
  const [x, y] = PLACES[index];
  await saveDemo("--panel", panel.id, "--out", path);
  overview.text(`${panel.id}\n${panel.chip.name.toUpperCase()}, ${panel.width}x${panel.height}`, x - 3, y - 21, {
    font: small,
  });
  overview.rect(x - 3, y - 3, panel.width + 6, panel.height + 6, { radius: 2 });
  overview.blit((await loadImage(path)).render(panel), x, y);
}
await Deno.remove(path);
await Deno.writeFile(new URL("../docs/images/panels.png", import.meta.url), await png(overview, 2));
