/** What a menu holds, and the rules for that. */
import type { IconName } from "../../mod.ts";
import { invalid } from "../../support/errors.ts";
import type { Context, Screen } from "../screen.ts";
import type { Reading } from "../store/page.ts";

/**
 * One line of a menu. It has `items`, `open`, `action` or `key`, or only a `value`. A `key` with neither `range` nor `of`
 * is a switch.
 */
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
  /** A question that is asked first, such as "Erase all?". Its answer starts on No. */
  readonly confirm?: string;
  /** At the right, and only to be read. */
  readonly value?: Reading<string | number | undefined>;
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

/** An item whose label and items may be functions too. */
export interface LiveMenuItem<Settings> extends Omit<MenuItem<Settings>, "label" | "items"> {
  /** At the left. */
  readonly label: Reading<string>;
  /** Makes it a submenu. */
  readonly items?: MenuItems<Settings>;
}

/**
 * A list in which `false`, `null` and `undefined` are left out, or a function that gives one. The function is called when
 * its menu opens, and after each action or edit there. Unless it is async, it is also called once a second.
 */
export type MenuItems<Settings> = Reading<readonly (LiveMenuItem<Settings> | false | null | undefined)[]>;

/** How a menu tells the program. */
export interface MenuOptions<Settings> {
  /** Called after each change, once the settings have the new value. */
  onChange?(key: keyof Settings & string, context: Context): unknown;
  /** Called once an edit has ended, and never while an earlier call runs. If it throws, the line gets a cross. */
  onCommit?(key: keyof Settings & string, context: Context): unknown;
}

export function isItem<Settings>(
  item: LiveMenuItem<Settings> | false | null | undefined,
): item is LiveMenuItem<Settings> {
  return Boolean(item);
}

/** The items that are known before the menu opens. */
export function fixedItems<Settings>(items: MenuItems<Settings>): LiveMenuItem<Settings>[] {
  return typeof items === "function" ? [] : items.filter(isItem);
}

function needOf<Settings>(item: LiveMenuItem<Settings>, settings: Settings): string | undefined {
  const { items, open, action, key, value, range, step = 1, of } = item;
  const kindCount = [items, open, action, key].filter((kind) => kind !== undefined).length;
  if (kindCount > 1 || (kindCount === 0 && value === undefined)) {
    return "needs exactly one of items, open, action and key, or else a value";
  }

  if (items !== undefined && typeof items !== "function" && !Array.isArray(items)) return "needs a list as its items";
  if (key === undefined) return undefined;
  if (of) return of.length > 0 ? undefined : "has no choices in its list";
  if (range && !(range[0] < range[1] && step > 0)) return "needs a range from low to high, and a step above 0";

  if (range) return typeof settings[key] === "number" ? undefined : `needs a number in the settings' "${key}"`;
  return typeof settings[key] === "boolean" ? undefined : `needs a range, a list of choices, or a boolean in "${key}"`;
}

/** The first thing that is wrong with an item, or with one under it. */
export function problemOf<Settings>(item: LiveMenuItem<Settings>, settings: Settings): string | undefined {
  const need = needOf(item, settings);
  if (need) return `The menu item "${item.label ?? item}" ${need}`;
  return fixedItems(item.items ?? []).map((each) => problemOf(each, settings)).find(Boolean);
}

export function checkItems<Settings>(title: string, items: MenuItems<Settings>, settings: Settings): void {
  const problem = problemOf({ label: title, items }, settings);
  if (problem) throw invalid(problem);
}
