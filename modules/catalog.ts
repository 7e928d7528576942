import { invalid } from "../support/errors.ts";
import { nearest } from "../support/nearest.ts";
import type { Panel } from "./panel.ts";
import { breakouts } from "./panels/breakouts.ts";
import { cnko1300 } from "./panels/cnko1300_19128a1.ts";
import { enh0096096 } from "./panels/enh_ob0096096a.ts";
import { eo12832g } from "./panels/eo12832g_wbf.ts";
import { rb042 } from "./panels/rb042_7240tswcg01.ts";
import { topwin } from "./panels/topwin_96x16.ts";

/** The five panels, then the breakout boards. */
export const panels: readonly Panel[] = Object.freeze([cnko1300, rb042, topwin, eo12832g, enh0096096, ...breakouts]);

/** A built-in panel by its id, in any letter case. */
export function getPanel(id: string): Panel {
  const panel = panels.find((each) => each.id === String(id).trim().toLowerCase());
  if (panel) return panel;

  const meant = nearest(String(id), panels.map((each) => each.id));
  throw invalid(`Unknown panel "${id}": did you mean ${meant}? "oled panels" lists them all`);
}
