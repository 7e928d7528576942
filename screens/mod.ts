/**
 * Status pages and menus that look right on any panel. You say what a screen holds, and never where.
 *
 * ```ts
 * import { pages, run } from "@oledkit/oled/screens";
 *
 * const shed = pages([{ title: "Shed", rows: [{ icon: "thermometer", big: "21.5 °C" }, { label: "Tank", bar: 0.4 }] }]);
 * await run({ panel: "ssd1306-128x64", signal: AbortSignal.timeout(100) }, shed); // a real one: bus: "i2c:1"
 * ```
 *
 * @module
 */
export { input, type InputOptions } from "./menu/input.ts";
export { menu } from "./menu/menu.ts";
export type { LiveMenuItem, MenuItem, MenuItems, MenuOptions } from "./menu/item.ts";
export { type Pages, pages, type PagesOptions } from "./pages/pages.ts";
export {
  type CheckedRunOptions,
  type RestOptions,
  run,
  type Running,
  type RunOptions,
  start,
  startOn,
} from "./run/run.ts";
export type { Action, Context, Press, Screen } from "./screen.ts";
export type { HistoryRow, Page, Reading, Row, RowFields } from "./store/page.ts";
export { Store } from "./store/store.ts";
