/** Turns a menu's items into lines for the layout. */
import type { ListLine } from "../layout/list.ts";
import { Readings } from "../pages/readings.ts";
import { textOf } from "../pages/values.ts";
import { attachTo, type Context } from "../screen.ts";
import type { Entry } from "./items.ts";
import type { Tasks } from "./tasks.ts";
import { figureOf } from "./values.ts";

export class Lines<Settings> {
  readonly #tasks: Tasks<Settings>;
  readonly #path: string;
  readonly #readings = new Readings();
  /** Whether the last lines showed anything that the program can change. */
  isLive = false;

  constructor(tasks: Tasks<Settings>, path: string) {
    this.#tasks = tasks;
    this.#path = path;
  }

  /** `offset` is the place of the first entry in its menu. Unless `isDue`, no function is called again. */
  read(entries: readonly Entry<Settings>[], offset: number, isDue: boolean, context: Context): ListLine[] {
    this.#readings.startPass(isDue);
    const lines = entries.map((entry, at) => this.#lineOf(entry, offset + at, context));
    this.isLive = this.#readings.isLive || entries.some(({ item }) => item.key !== undefined);
    return lines;
  }

  #lineOf({ id, item }: Entry<Settings>, index: number, context: Context): ListLine {
    const take = (key: "label" | "value") => {
      const name = `The ${key} of ${typeof item.label === "string" ? `"${item.label}"` : `menu line ${index + 1}`}`;
      return textOf(this.#readings.take({ name, topic: name }, item[key], context));
    };
    const { icon, key, range, of } = item;
    const label = take("label");
    const text = take("value");
    attachTo(item.open, context);

    const sign = this.#tasks.signOf(`${this.#path}/${id}`, context);
    if (sign) return { icon, label, sign };

    if (key === undefined) {
      const value = text ? { text, room: [] } : undefined;
      return { icon, label, value, sign: item.items || item.open ? "more" : undefined };
    }

    const { settings, uncommitted } = this.#tasks;
    const line = { icon: uncommitted.has(key) ? "x" : icon, label };
    if (range || of) return { ...line, value: figureOf(item, settings[key]) };
    return { ...line, sign: settings[key] ? "on" : "off" };
  }
}
