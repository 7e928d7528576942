import { panels } from "../../mod.ts";
import type { Command } from "../command.ts";
import { DRAWING } from "../flags/flags.ts";
import { isInTerminal, isTimed, panelOf } from "../flags/options.ts";
import { heading } from "../printing/output.ts";
import { keepRunning } from "../session.ts";
import { firstFrame, play } from "../showing.ts";
import { degrees, overviewRows, type Rows } from "./stats/rows.ts";

/** The catalog begins with the five datasheet panels. */
const TOUR_LENGTH = 5;
const FRAMES = 20;
const FPS = 15;
const GIGABYTE = 1e9;

/** The overview of "oled stats", with readings that are made up, so that it needs no permission. */
function rowsAt(frame: number): Rows {
  const history = Array.from(
    { length: 48 },
    (_, x) => 40 + 18 * Math.sin((x + frame) / 6) + 9 * Math.sin((x + frame) / 2.3),
  );
  return overviewRows({
    host: "raspberrypi",
    address: "192.168.1.40",
    cpu: history.at(-1)! / 100,
    history,
    memory: { used: 1.4 * GIGABYTE, total: 4 * GIGABYTE },
    disk: { used: 20 * GIGABYTE, total: 32 * GIGABYTE },
    temperature: degrees(48),
  });
}

export const command: Command = {
  example: "oled demo --panel ssd1306-128x32 --bus i2c:1",
  flags: DRAWING,
  async run({ flags }) {
    const tour = isInTerminal(flags) && flags.panel === undefined;
    for (const { id, chip, width, height } of tour ? panels.slice(0, TOUR_LENGTH) : [panelOf(flags)]) {
      const own = { ...flags, panel: id };
      heading(`${id}: ${chip.name.toUpperCase()}, ${width}x${height}`);

      // Where the address fills the first screen, the figure that moves is the one to see.
      const [first, last] = await Promise.all([0, FRAMES - 1].map((at) => firstFrame(own, [{ rows: rowsAt(at) }])));
      const skipped = Number(first.equals(last));

      const finished = await keepRunning(own, (display, { signal, clock }) => {
        const mostMs = isTimed(flags) ? 1000 * FRAMES / FPS : 0;
        const endsAt = clock.now() + mostMs;
        const framesLeft = () => Math.max(1, Math.round((endsAt - clock.now()) * FPS / 1000));
        const rows = () => rowsAt(FRAMES - framesLeft()).slice(skipped);
        const isCalledOff = () => signal.aborted;
        return play(own, display, [{ rows }], { readEverySeconds: 1 / FPS, mostMs, clock, isCalledOff });
      }, { endsItself: true });
      if (!finished) return;
    }
  },
};
