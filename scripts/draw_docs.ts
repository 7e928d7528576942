/** Redraws the manual's pictures with the emulator: deno run --allow-write --allow-read scripts/draw_docs.ts */
import { drawBorder } from "../cli/commands/test/patterns.ts";
import { Emulator } from "../mock/mod.ts";
import { png } from "../preview/encoders.ts";
import { Bitmap, Display, type DisplayOptions, getPanel, type IconName, icons, loadFont } from "../mod.ts";

/** The glass of one panel while it is driven as another, or with wrong options. */
async function save(
  name: string,
  setup: { glass: string; as?: string } & DisplayOptions,
) {
  const emulator = new Emulator(getPanel(setup.glass));
  await using display = await Display.open(emulator, getPanel(setup.as ?? setup.glass), setup);
  drawBorder(display.canvas);
  await display.flush();

  // A dark margin, or lit edges would vanish on a white page.
  const picture = emulator.picture();
  const framed = new Bitmap(picture.width + 6, picture.height + 6);
  framed.blit(picture, 3, 3);

  await Deno.writeFile(
    new URL(`../docs/images/${name}.png`, import.meta.url),
    await png(framed, 2),
  );
}

const glass = "ssd1306-128x64";
await save("right", { glass });
await save("stray_columns", { glass: "sh1106-128x64", as: glass, pageMode: true });
await save("shifted", { glass: "sh1106-128x64", columnOffset: 4 });
await save("mirrored", { glass, mirror: "x" });
await save("upside_down", { glass, rotation: 180 });
await save("interlaced", { glass, comLayout: "sequential" });
await save("too_small", { glass, as: "ssd1306-128x32" });

const CELL = { width: 142, height: 11 };
const COLUMNS = 4;
const names = Object.keys(icons) as IconName[];
const rows = Math.ceil(names.length / COLUMNS);
const sheet = new Bitmap(COLUMNS * CELL.width + 4, rows * CELL.height + 6);
const small = await loadFont("5x8");

for (const [index, name] of names.entries()) {
  const x = 4 + Math.floor(index / rows) * CELL.width;
  const y = 4 + index % rows * CELL.height;
  sheet.icon(name, x, y);
  sheet.text(name, x + 12, y, { font: small });
}
await Deno.writeFile(new URL("../docs/images/icons.png", import.meta.url), await png(sheet, 2));
