/** A menu of submenus, switches, numbers, choices and actions. */
import type { Bitmap } from "../../mod.ts";
import { layOutList, type ListLine } from "../layout/list.ts";
import { paint, paintHighlight } from "../layout/parts.ts";
import { loadFonts } from "../layout/text.ts";
import { pages } from "../pages/pages.ts";
import { textOf } from "../pages/values.ts";
import { type Action, attach, attachTo, type Context, enter, onLeave, type Press, type Screen } from "../screen.ts";
import { checkItems, fixedItems, type MenuItem, type MenuItems, type MenuOptions } from "./item.ts";
import { type Entry, Items } from "./items.ts";
import { Lines } from "./lines.ts";
import { actionOf, DIRECTIONS, movesSideways, Pace } from "./moves.ts";
import { Question } from "./question.ts";
import { Tasks } from "./tasks.ts";
import { countOf, stepped } from "./values.ts";

const CHANGES: Partial<Record<Action, number>> = { ...DIRECTIONS, up: 1, down: -1 };
const BACK = { id: "back", item: { label: "Back", icon: "arrow-thick-left" } } as const;
const READ_MS = 1000;
/** Only the lines this near the cursor are read and laid out. It is more than any panel shows. */
const NEAR = 32;

class Menu<Settings extends object> implements Screen {
  readonly #title: string;
  readonly #source: MenuItems<Settings>;
  readonly #tasks: Tasks<Settings>;
  /** The ids of the items that lead to it. */
  readonly #path: string;
  readonly #items: Items<Settings>;
  readonly #lines: Lines<Settings>;
  readonly #pace = new Pace();
  /** As they were last drawn, since a press is meant for what its person saw. */
  #entries?: readonly Entry<Settings>[];
  #labels = new Map<string, string | undefined>();
  /** Of the list that the lines were last read for. */
  #version = 0;
  #chosen = 0;
  #first = 0;
  #edit?: { key: keyof Settings & string; context: Context; hasChanged: boolean };
  #pressedAt?: number;
  #readDueAt = -Infinity;

  constructor(title: string, source: MenuItems<Settings>, tasks: Tasks<Settings>, path = "") {
    this.#title = title;
    this.#source = source;
    this.#tasks = tasks;
    this.#path = path;
    this.#items = new Items(title, source, tasks.settings);
    this.#lines = new Lines(tasks, path);
  }

  [attach](context: Context, source = this.#source): void {
    for (const item of fixedItems(source)) {
      attachTo(item.open, context);
      this[attach](context, item.items ?? []);
    }
  }

  [onLeave](): void {
    this.#endEdit();
    this.#items.forget();
    this.#entries = undefined;
    this.#chosen = 0;
    this.#readDueAt = -Infinity;
  }

  async draw(canvas: Bitmap, context: Context): Promise<void> {
    const fonts = await loadFonts(context.font);
    const now = context.now();
    const isDue = now >= this.#readDueAt;
    if (isDue) this.#readDueAt = now + READ_MS;

    const { lines, offset, count } = this.#readLines(isDue, context);
    if (this.#lines.isLive || this.#items.isLive) context.redraw(this.#readDueAt - now);

    const cursor = { chosen: this.#chosen, isEditing: this.#edit !== undefined, first: this.#first };
    const list = { title: textOf(this.#title), lines, offset, count, ...cursor };
    const { parts, highlight, first } = layOutList(list, context, fonts);
    this.#first = first;
    this.#pressedAt ??= now;

    paint(canvas, parts, now - this.#pressedAt, context);
    if (highlight) paintHighlight(canvas, highlight);
  }

  press(press: Press, context: Context): boolean {
    const { isRepeat } = press;
    const action = actionOf(press, context);
    const entries = this.#entries ?? this.#read(false, context);
    const entry = entries[this.#chosen];
    this.#pressedAt = context.now();
    if (action === undefined) return true;

    const isSideways = action === "left" || action === "right";
    const direction = isSideways && !movesSideways(context.actions) ? undefined : DIRECTIONS[action];
    if (this.#edit) this.#change(entry, action, isRepeat, context);
    else if (direction) this.#chosen = this.#pace.move(this.#chosen, direction, isRepeat, entries.length || 1);
    else if (isRepeat) return true;
    else if (action === "back" || action === "left" || entry === BACK) context.close();
    else if (entry) this.#select(entry, context);
    return true;
  }

  /** The lines near the cursor. */
  #readLines(isDue: boolean, context: Context): { lines: ListLine[]; offset: number; count: number } {
    const before = this.#entries?.[this.#chosen];
    const entries = this.#read(isDue, context);
    const offset = Math.max(0, this.#chosen - NEAR);
    const near = entries.slice(offset, this.#chosen + NEAR);
    const lines = this.#lines.read(near, offset, isDue || this.#version !== this.#items.version, context);
    this.#version = this.#items.version;

    // An item that was made anew may have nothing but its label to be known by.
    const isAt = ({ label }: ListLine) => label === this.#labels.get(before!.id);
    const isLost = before && !this.#edit && entries[this.#chosen]?.item !== before.item;
    if (isLost && lines.filter(isAt).length === 1) this.#chosen = offset + lines.findIndex(isAt);

    this.#labels = new Map(near.map(({ id }, at) => [id, lines[at].label]));
    return { lines, offset, count: entries.length };
  }

  /** The cursor stays on its item. Buttons that cannot go back with a tap get a line that does. */
  #read(isDue: boolean, context: Context): readonly Entry<Settings>[] {
    const { isNested, actions } = context;
    const canGoBack = actions.has("back") || (actions.has("left") && !movesSideways(actions));
    const entries = [...this.#items.read(isDue, context), ...isNested && !canGoBack ? [BACK] : []];

    const before = this.#entries?.[this.#chosen];
    const same = entries.findIndex(({ item }) => item === before?.item);
    const at = same >= 0 ? same : entries.findIndex(({ id }) => id === before?.id);
    if (at < 0) this.#endEdit();

    this.#chosen = at >= 0 ? at : Math.max(0, Math.min(this.#chosen, entries.length - 1));
    this.#entries = entries;
    return entries;
  }

  #select(entry: Entry<Settings>, context: Context): void {
    const { confirm } = entry.item;
    if (this.#tasks.isRunning(`${this.#path}/${entry.id}`)) return;

    if (confirm) context.open(new Question(confirm, () => this.#activate(entry, context)));
    else this.#activate(entry, context);
  }

  #activate({ id, item }: Entry<Settings>, context: Context): void {
    const { items, open, action, key, range, of } = item;
    const tasks = this.#tasks;
    const path = `${this.#path}/${id}`;
    const label = typeof item.label === "string" ? item.label : this.#labels.get(id) ?? "";

    if (items) enter(new Menu(label, this.#followed(id, items, context), tasks, path), context);
    else if (open) enter(open, context);
    else if (action) this.#readAfter(tasks.act(path, label, () => action.call(item, context), context), context);
    else if (key === undefined) return;
    else if (range || of) this.#edit = { key, context, hasChanged: false };
    else this.#toggle(key, context);
  }

  /** A list that this menu's function made is made again for as long as its submenu is open. */
  #followed(id: string, items: MenuItems<Settings>, context: Context): MenuItems<Settings> {
    if (!this.#items.isLive || typeof items === "function") return items;
    return () => fixedItems(this.#items.read(true, context).find((entry) => entry.id === id)?.item.items ?? items);
  }

  #toggle(key: keyof Settings & string, context: Context): void {
    this.#set(key, !this.#tasks.settings[key], context);
    this.#commit(key, context);
  }

  #change({ item }: Entry<Settings>, action: Action, isRepeat: boolean, context: Context): void {
    const direction = CHANGES[action];
    if (direction === undefined) return isRepeat ? undefined : this.#endEdit();

    // With one button to change it, a number has to go round.
    const wraps = action === "next" && !context.actions.has("previous") && !isRepeat;
    const before = this.#tasks.settings[item.key!];
    const value = stepped(item, before, direction * this.#pace.stepsOf(isRepeat, countOf(item)), wraps);
    if (value === before) return;

    this.#edit!.hasChanged = true;
    this.#set(item.key!, value, context);
  }

  #set(key: keyof Settings & string, value: unknown, context: Context): void {
    this.#readDueAt = -Infinity;
    this.#tasks.change(key, value, context).then(() => context.redraw());
  }

  /** Ending an edit is also how a commit that failed is tried again. */
  #endEdit(): void {
    if (!this.#edit) return;

    const { key, context, hasChanged } = this.#edit;
    this.#edit = undefined;
    if (hasChanged || this.#tasks.uncommitted.has(key)) this.#commit(key, context);
  }

  async #commit(key: keyof Settings & string, context: Context): Promise<void> {
    const committing = this.#tasks.commit(key, context);
    context.finishFirst?.(committing);
    await this.#readAfter(committing, context);

    // The cross on its line is of no use once the menu has closed.
    if (!this.#entries && this.#tasks.uncommitted.has(key)) context.open(pages([{ title: "Not saved", rows: [key] }]));
  }

  /** The program may have changed what the menu lists. */
  async #readAfter(task: Promise<void>, context: Context): Promise<void> {
    await task;
    this.#items.readAgain();
    this.#readDueAt = -Infinity;
    context.redraw();
  }
}

/**
 * A screen that changes `settings` in place. It works with a joystick, a knob with its switch, or even one button.
 *
 * ```ts
 * const settings = { brightness: 128, wifi: true, zone: "UTC" };
 * const screen = menu("Settings", settings, [
 *   { label: "Display", items: [{ label: "Brightness", key: "brightness", range: [0, 255], step: 8 }] },
 *   { label: "Wi-Fi", key: "wifi" },
 *   { label: "Time zone", key: "zone", of: ["UTC", "CET"] },
 *   { label: "Time", value: () => new Date().toTimeString().slice(0, 5) },
 *   { label: "Restart", confirm: "Restart now?", action: () => console.log("Restarting") },
 * ], { onCommit: (key) => console.log(key, settings[key]) });
 * ```
 *
 * @throws {OledError} If an item makes no sense.
 */
export function menu<Settings extends object>(
  title: string,
  settings: Settings,
  items: readonly MenuItem<NoInfer<Settings>>[] | MenuItems<NoInfer<Settings>>,
  options: MenuOptions<NoInfer<Settings>> = {},
): Screen {
  checkItems(title, items, settings);
  return new Menu(title, items, new Tasks(settings, options));
}
