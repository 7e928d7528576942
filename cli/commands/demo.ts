import { animate, type Bitmap, panels } from "../../mod.ts";
import type { Command } from "../command.ts";
import { DRAWING, type Flags } from "../flags/flags.ts";
import { isInTerminal, isTimed, panelOf } from "../flags/options.ts";
import { heading } from "../printing/output.ts";
import { keepRunning } from "../session.ts";
import { drawAt, screensOf } from "../showing.ts";
import { degrees, overviewRows } from "./stats/rows.ts";

/** The catalog begins with the five datasheet panels. */
const TOUR_LENGTH = 5;
const FRAMES = 20;
const FPS = 15;
const GIGABYTE = 1e9;

/** The overview of "oled stats", with readings that are made up, so that it needs no permission. */
async function draw(canvas: Bitmap, flags: Flags, frame: number): Promise<void> {
  const history = Array.from(
    { length: 48 },
    (_, x) => 40 + 18 * Math.sin((x + frame) / 6) + 9 * Math.sin((x + frame) / 2.3),
  );
  const rows = overviewRows({
    host: "raspberrypi",
    address: "192.168.1.40",
    cpu: history.at(-1)! / 100,
    history,
    memory: { used: 1.4 * GIGABYTE, total: 4 * GIGABYTE },
    disk: { used: 20 * GIGABYTE, total: 32 * GIGABYTE },
    temperature: degrees(48),
  });

  // Of several screens, the one with the large figure is the one to see.
  const screens = await screensOf([{ rows }], flags);
  const { parts } = screens.find((screen) => screen.parts.some((part) => "text" in part && part.text === "%")) ??
    screens[0];
  drawAt(canvas, parts, 0);
}

export const command: Command = {
  example: "oled demo --panel ssd1306-128x32 --bus i2c:1",
  flags: DRAWING,
  async run({ flags }) {
    const tour = isInTerminal(flags) && flags.panel === undefined;
    for (const { id, chip, width, height } of tour ? panels.slice(0, TOUR_LENGTH) : [panelOf(flags)]) {
      const own = { ...flags, panel: id };
      heading(`${id}: ${chip.name.toUpperCase()}, ${width}x${height}`);

      const finished = await keepRunning(own, async (display, context) => {
        const durationMs = isTimed(flags) ? 1000 * (FRAMES - 1) / FPS : 0;
        await animate(display, (frame) => draw(display.canvas, own, frame), { fps: FPS, durationMs, ...context });
        await draw(display.canvas, own, FRAMES - 1);
        await display.flush();
      });
      if (!finished) return;
    }
  },
};
