/** A menu of submenus, switches, numbers, choices and actions. */
import type { Bitmap } from "../../mod.ts";
import { messageOf } from "../../support/errors.ts";
import { layOutList, type ListLine, type Sign } from "../layout/list.ts";
import { paint } from "../layout/parts.ts";
import { loadFonts } from "../layout/text.ts";
import { textOf } from "../pages/values.ts";
import { type Action, attach, attachTo, type Context, type Press, type Screen } from "../screen.ts";
import { checkItems, type MenuItem, type MenuOptions, stepped } from "./item.ts";

const MOVES: Partial<Record<Action, number>> = { down: 1, next: 1, up: -1, previous: -1 };
const CHANGES: Partial<Record<Action, number>> = { up: 1, right: 1, next: 1, down: -1, left: -1, previous: -1 };
/** How long the tick or the cross stays after an action. */
const OUTCOME_MS = 1500;

class Menu<Settings extends object> implements Screen {
  readonly #title: string;
  readonly #settings: Settings;
  readonly #items: readonly MenuItem<Settings>[];
  readonly #options: MenuOptions<Settings>;
  /** How each action that ran lately went. One that still runs has no end. */
  readonly #outcomes = new Map<MenuItem<Settings>, { sign: Sign; endsAt: number }>();
  #chosen = 0;
  #first = 0;
  #isEditing = false;
  #pressedAt?: number;

  constructor(title: string, settings: Settings, items: readonly MenuItem<Settings>[], options: MenuOptions<Settings>) {
    this.#title = title;
    this.#settings = settings;
    this.#items = items;
    this.#options = options;
  }

  [attach](context: Context, items = this.#items): void {
    for (const item of items) {
      attachTo(item.open, context);
      this[attach](context, item.items ?? []);
    }
  }

  async draw(canvas: Bitmap, context: Context): Promise<void> {
    const fonts = await loadFonts(context.font);
    const lines = this.#itemsIn(context).map((item) => this.#lineOf(item, context));
    const list = {
      title: textOf(this.#title),
      lines,
      chosen: this.#chosen,
      isEditing: this.#isEditing,
      first: this.#first,
    };
    const { parts, highlight, first } = layOutList(list, context, fonts);
    this.#first = first;
    this.#pressedAt ??= context.now();

    paint(canvas, parts, context.now() - this.#pressedAt, context);
    if (!highlight) return;
    canvas.rect(highlight.x, highlight.y, highlight.width, highlight.height, { fill: true, radius: 2, ink: "invert" });
  }

  press({ action, isRepeat }: Press, context: Context): boolean {
    const items = this.#itemsIn(context);
    const item = items[this.#chosen];
    this.#pressedAt = context.now();
    if (action === undefined) return true;

    if (this.#isEditing) this.#edit(item, action, isRepeat, context);
    else if (MOVES[action]) this.#move(MOVES[action], items.length, isRepeat);
    else if (isRepeat) return true;
    else if (action === "back" || action === "left") this.#leave(context);
    else if (item) this.#select(item, context);
    return true;
  }

  /** Buttons that cannot go back get a line that does. */
  #itemsIn(context: Context): readonly MenuItem<Settings>[] {
    const { isNested, actions } = context;
    if (!isNested || actions.has("back") || actions.has("left")) return this.#items;
    return [...this.#items, { label: "Back", icon: "arrow-thick-left" }];
  }

  #lineOf(item: MenuItem<Settings>, context: Context): ListLine {
    const { icon, key, range, of, unit = "" } = item;
    const line = { icon, label: textOf(item.label) };
    const outcome = this.#outcomes.get(item);
    if (outcome && context.now() < outcome.endsAt) {
      context.redraw(outcome.endsAt - context.now());
      return { ...line, sign: outcome.sign };
    }

    if (key === undefined) return { ...line, sign: item.items || item.open ? "more" : undefined };
    if (!range && !of) return { ...line, sign: this.#settings[key] ? "on" : "off" };

    const text = `${textOf(this.#settings[key]) ?? "?"}${unit}`;
    return { ...line, value: { text, room: (range ?? []).map((end) => `${end}${unit}`) } };
  }

  /** A press goes round the ends, and a button that is held stops at them. */
  #move(step: number, count: number, isRepeat: boolean): void {
    const next = this.#chosen + step;
    if (count > 0 && !(isRepeat && (next < 0 || next >= count))) this.#chosen = (next + count) % count;
  }

  #leave(context: Context): void {
    if (!context.isNested) return;

    this.#chosen = 0;
    context.close();
  }

  #select(item: MenuItem<Settings>, context: Context): void {
    const { label, items, open, action, key, range, of } = item;
    if (items) context.open(new Menu(label, this.#settings, items, this.#options));
    else if (open) context.open(open);
    else if (action) this.#act(item, context);
    else if (key === undefined) this.#leave(context);
    else if (range || of) this.#isEditing = true;
    else this.#change(key, !this.#settings[key], context);
  }

  #edit(item: MenuItem<Settings>, action: Action, isRepeat: boolean, context: Context): void {
    const direction = CHANGES[action];
    if (direction === undefined) {
      if (!isRepeat) this.#isEditing = false;
      return;
    }

    // With one button to change it, a number has to go round.
    const wraps = action === "next" && !context.actions.has("previous") && !isRepeat;
    this.#change(item.key!, stepped(item, this.#settings[item.key!], direction, wraps), context);
  }

  async #change(key: keyof Settings & string, value: unknown, context: Context): Promise<void> {
    if (value === this.#settings[key]) return;

    try {
      this.#settings[key] = value as Settings[typeof key];
      await this.#options.onChange?.(key, context);
    } catch (error) {
      context.warn(`The change of "${key}" failed: ${messageOf(error)}`);
    }
    context.redraw();
  }

  async #act(item: MenuItem<Settings>, context: Context): Promise<void> {
    if (this.#outcomes.get(item)?.endsAt === Infinity) return;

    this.#outcomes.set(item, { sign: "ellipses", endsAt: Infinity });
    let sign: Sign = "check";
    try {
      await item.action!(context);
    } catch (error) {
      sign = "x";
      context.warn(`"${item.label}" failed: ${messageOf(error)}`);
    }
    this.#outcomes.set(item, { sign, endsAt: context.now() + OUTCOME_MS });
    context.redraw();
  }
}

/**
 * A screen that changes `settings` in place. It works with a joystick, an encoder with its button, or two buttons.
 *
 * ```ts
 * const settings = { brightness: 128, wifi: true, zone: "UTC" };
 * const screen = menu("Settings", settings, [
 *   { label: "Display", items: [{ label: "Brightness", key: "brightness", range: [0, 255], step: 8 }] },
 *   { label: "Wi-Fi", key: "wifi" },
 *   { label: "Time zone", key: "zone", of: ["UTC", "CET"] },
 * ], { onChange: (key) => console.log(key, settings[key]) });
 * ```
 *
 * @throws {OledError} If an item makes no sense.
 */
export function menu<Settings extends object>(
  title: string,
  settings: Settings,
  items: readonly MenuItem<NoInfer<Settings>>[],
  options: MenuOptions<NoInfer<Settings>> = {},
): Screen {
  checkItems(items, settings);
  return new Menu(title, settings, items, options);
}
