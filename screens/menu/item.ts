/** What a menu holds, and how its values change. */
import type { IconName } from "../../mod.ts";
import { invalid } from "../../support/errors.ts";
import type { Context, Screen } from "../screen.ts";

/** One line of a menu. It has `items`, `open`, `action` or `key`. A `key` with neither `range` nor `of` is a switch. */
export interface MenuItem<Settings> {
  /** At the left. */
  readonly label: string;
  /** Before the label. */
  readonly icon?: IconName;
  /** Makes it a submenu. */
  readonly items?: readonly MenuItem<Settings>[];
  /** Makes it open a screen, such as pages. */
  readonly open?: Screen;
  /** Makes it do something. A tick or a cross then shows how that went. */
  readonly action?: (context: Context) => unknown;
  /** The setting that it shows and changes. */
  readonly key?: keyof Settings & string;
  /** Makes it a number, from the first to the second. */
  readonly range?: readonly [least: number, most: number];
  /** By how much a number changes. Default 1. */
  readonly step?: number;
  /** Follows a number, such as "%" or " °C". */
  readonly unit?: string;
  /** Makes it a choice among these. */
  readonly of?: readonly (string | number)[];
}

/** How a menu tells the program. */
export interface MenuOptions<Settings> {
  /** Called after each change, once the settings have the new value. */
  onChange?(key: keyof Settings & string, context: Context): unknown;
}

function problemOf<Settings>(item: MenuItem<Settings>, settings: Settings): string | undefined {
  const { items, open, action, key, range, step = 1, of } = item;
  if ([items, open, action, key].filter((kind) => kind !== undefined).length !== 1) {
    return "needs exactly one of items, open, action and key";
  }

  if (key === undefined) return undefined;
  if (of) return of.length > 0 ? undefined : "has no choices in its list";
  if (range && !(range[0] < range[1] && step > 0)) return "needs a range from low to high, and a step above 0";

  if (range) return typeof settings[key] === "number" ? undefined : `needs a number in the settings' "${key}"`;
  return typeof settings[key] === "boolean" ? undefined : `needs a range, a list of choices, or a boolean in "${key}"`;
}

export function checkItems<Settings>(items: readonly MenuItem<Settings>[], settings: Settings): void {
  for (const item of items) {
    const problem = problemOf(item, settings);
    if (problem) throw invalid(`The menu item "${item.label}" ${problem}`);
    checkItems(item.items ?? [], settings);
  }
}

/** The value one step on or back. A number stops at its ends unless it `wraps`, and a choice always goes round. */
export function stepped<Settings>(
  item: MenuItem<Settings>,
  value: unknown,
  direction: number,
  wraps: boolean,
): unknown {
  const { of, range, step = 1 } = item;
  if (of) return of.at(Math.max(-1, of.indexOf(value as string) + direction) % of.length);

  const [least, most] = range!;
  if (wraps && value as number >= most) return least;

  // Counted from the least, so that a value between two steps comes back onto them.
  const steps = Number((((value as number) - least) / step).toFixed(6));
  const next = least + step * (direction > 0 ? Math.floor(steps) + 1 : Math.ceil(steps) - 1);
  return Math.min(most, Math.max(least, Number(next.toPrecision(12))));
}
