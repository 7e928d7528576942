import { invalid, listOf, type OledError } from "../support/errors.ts";
import { nearest } from "../support/nearest.ts";
import { boards } from "./boards.ts";
import type { Panel } from "./panel.ts";
import { breakouts } from "./panels/breakouts.ts";
import { cnko1300 } from "./panels/cnko1300_19128a1.ts";
import { enh0096096 } from "./panels/enh_ob0096096a.ts";
import { eo12832g } from "./panels/eo12832g_wbf.ts";
import { rb042 } from "./panels/rb042_7240tswcg01.ts";
import { topwin } from "./panels/topwin_96x16.ts";

/**
 * Any string. The ids of the built-in panels are spelled out for editors to complete.
 *
 * @internal
 */
export type PanelId =
  | "cnko1300-19128a1"
  | "rb042-7240tswcg01"
  | "topwin-96x16"
  | "eo12832g-wbf"
  | "enh-ob0096096a"
  | "sh1106-128x64"
  | "ssd1306-128x64"
  | "ssd1306-128x32"
  | "ssd1306-96x16"
  | "ssd1306-64x48"
  | "ssd1306-64x32"
  | "ssd1315-128x64"
  | "ssd1315-72x40"
  | "ssd1317-96x96"
  | "sh1107-64x128"
  | "sh1107-128x64"
  | "sh1107-128x128"
  | "ssd1309-128x64"
  | "ssd1305-128x32"
  // deno-lint-ignore ban-types -- a plain `string` would absorb the ids
  | (string & {});

/** The panels that are described from their datasheets, then the breakout boards. */
export const panels: readonly Panel[] = Object.freeze([
  cnko1300,
  rb042,
  topwin,
  eo12832g,
  enh0096096,
  ...breakouts,
]);

const GREYSCALE = "is a greyscale chip, which is unsupported: only monochrome ones are driven";
const COLOUR = "is a colour chip, which is unsupported: only monochrome ones are driven";
const OTHER = 'is unsupported: "oled panels" lists what is driven';

/** What to say of chips that people have, and whose names are a digit away from the wrong driver's. */
const OTHER_CHIPS: Record<string, string> = {
  ch1115: "takes the SH1106's driver: use --panel sh1106-128x64 --column-offset 0",
  ch1116: "takes the SH1106's driver: use --panel sh1106-128x64",
  sh1108: OTHER,
  sh1122: GREYSCALE,
  ssd1312: OTHER,
  ssd1316: OTHER,
  ssd1322: GREYSCALE,
  ssd1325: GREYSCALE,
  ssd1327: GREYSCALE,
  ssd1331: COLOUR,
  ssd1351: COLOUR,
  ssd1362: GREYSCALE,
};

function unknownPanel(id: string, typed: string): OledError {
  if (boards.some((board) => board.id === typed)) return invalid(`${typed} is a board: pass it as --board`);

  const chip = /^[a-z]+\d{4}/.exec(typed)?.[0] ?? "";
  const title = chip.toUpperCase();
  if (Object.hasOwn(OTHER_CHIPS, chip)) return invalid(`The ${title} ${OTHER_CHIPS[chip]}`);

  const own = panels.filter((each) => each.chip.name === chip).map((each) => each.id);
  if (typed === chip && own.length > 0) {
    return invalid(`The ${title} is a chip, so name its panel: ${listOf(own, "or")}`);
  }
  const meant = nearest(typed, own.length > 0 ? own : panels.map((each) => each.id));
  if (!meant && own.length > 0) return invalid(`Unknown panel "${id}": the ${title} has ${listOf(own)}`);
  return invalid(`Unknown panel "${id}": ${meant ? `did you mean ${meant}? ` : ""}"oled panels" lists them all`);
}

/** A built-in panel by its id, in any letter case. */
export function getPanel(id: PanelId): Panel {
  const typed = String(id).trim().toLowerCase();
  const panel = panels.find((each) => each.id === typed);
  if (panel) return panel;
  throw unknownPanel(id, typed);
}
