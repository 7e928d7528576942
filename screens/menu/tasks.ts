/** Calls the program for a menu and all of its submenus, and remembers how that went. */
import { messageOf } from "../../support/errors.ts";
import { Queue } from "../../support/queue.ts";
import type { Sign } from "../layout/list.ts";
import type { Context } from "../screen.ts";
import type { MenuOptions } from "./item.ts";

/** How long the tick or the cross stays after an action. */
const OUTCOME_MS = 1500;

export class Tasks<Settings> {
  readonly settings: Settings;
  /** The settings whose last commit failed. */
  readonly uncommitted = new Set<string>();
  readonly #options: MenuOptions<Settings>;
  /** By the path to an action's item. One that still runs has no end. */
  readonly #outcomes = new Map<string, { sign: Sign; endsAt: number }>();
  readonly #commits = new Queue();

  constructor(settings: Settings, options: MenuOptions<Settings>) {
    this.settings = settings;
    this.#options = options;
  }

  isRunning(path: string): boolean {
    return this.#outcomes.get(path)?.endsAt === Infinity;
  }

  /** For an action that runs, or has just ended. It asks for the frame in which the sign goes. */
  signOf(path: string, context: Context): Sign | undefined {
    const { sign, endsAt = -Infinity } = this.#outcomes.get(path) ?? {};
    const leftMs = endsAt - context.now();
    if (leftMs <= 0) {
      this.#outcomes.delete(path);
      return undefined;
    }

    context.redraw(leftMs);
    return sign;
  }

  async act(path: string, label: string, action: () => unknown, context: Context): Promise<void> {
    this.#outcomes.set(path, { sign: "ellipses", endsAt: Infinity });
    const hasWorked = await attempt(`"${label}"`, action, context);
    this.#outcomes.set(path, { sign: hasWorked ? "check" : "x", endsAt: context.now() + OUTCOME_MS });
  }

  async change(key: keyof Settings & string, value: unknown, context: Context): Promise<void> {
    await attempt(`The change of "${key}"`, () => {
      this.settings[key] = value as Settings[typeof key];
      return this.#options.onChange?.(key, context);
    }, context);
  }

  commit(key: keyof Settings & string, context: Context): Promise<void> {
    return this.#commits.run(async () => {
      const hasWorked = await attempt(`Saving "${key}"`, () => this.#options.onCommit?.(key, context), context);
      if (hasWorked) this.uncommitted.delete(key);
      else this.uncommitted.add(key);
    });
  }
}

async function attempt(name: string, step: () => unknown, context: Context): Promise<boolean> {
  try {
    await step();
    return true;
  } catch (error) {
    context.warn(`${name} failed: ${messageOf(error)}`);
    return false;
  }
}
