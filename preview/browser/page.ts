/**
 * What the program shares with its tabs. A tab asks for the state after the one that it has, and gets the newest. So
 * nothing is queued for a slow tab, and nothing is worked out for a closed one.
 */
import { ButtonQueue, type Buttons } from "../../hal/buttons.ts";
import { share } from "../../hal/pool.ts";
import { backgroundClock, pause } from "../../support/clock.ts";
import { isKind, OledError } from "../../support/errors.ts";
import { tool } from "../../support/runtime.ts";
import type { EmulatedPanel, Viewer } from "../watched.ts";
import { type Routes, serve, type Server } from "./server.ts";
import { type Snapshot, snapshotOf } from "./snapshot.ts";

/** Fixed, so that a tab finds the program again when it restarts. */
const USUAL_PORT = 8306;
/** A question is answered after this long at the latest, so that those of closed tabs do not gather. */
const LONGEST_ASK_MS = 10_000;
const SCROLL_FRAME_MS = 30;
/** A tab names the buttons that are down again and again. If it stops, it has gone. */
const HELD_MS = 1500;
/** How long a program may stay for a tab to get its last picture; and at a terminal, for somebody to open the first. */
const LINGER_MS = { tab: 1000, person: 10_000 };

class PreviewPage implements Routes, AsyncDisposable {
  readonly #server: Server;
  readonly #run = crypto.randomUUID();
  #changes = 0;
  #changed = new AbortController();

  #hasViewer = false;
  #watched?: EmulatedPanel;
  #scrolledAt?: number;
  #buttons?: ButtonQueue;
  #cancelRelease?: () => void;

  /** While there is a state that no tab has. Its timer keeps the program alive. */
  #unseen?: { readonly over: Promise<void>; readonly seen: AbortController };
  #personDue: number;

  constructor(port: number) {
    this.#server = serve(port, this);
    this.#personDue = Deno.stdout.isTerminal() ? performance.now() + LINGER_MS.person : 0;
    console[tool.printsJson ? "error" : "log"](`The panel is at ${this.#server.url}`);
  }

  viewer(lingers: boolean, leave: () => Promise<void>): Viewer {
    this.#checkFree(this.#hasViewer, "a display");
    this.#hasViewer = true;

    return {
      notice: (watched) => {
        this.#watched = watched;
        this.#scrolledAt = watched.emulator.state.scrolling ? performance.now() : undefined;
        this.#change();
        if (lingers) this.#linger();
      },
      finish: async () => {
        await this.#unseen?.over;
        this.#hasViewer = false;
        await leave();
      },
    };
  }

  buttons(names: readonly string[], leave: () => Promise<void>): Buttons {
    this.#checkFree(this.#buttons !== undefined, "buttons");
    this.#buttons = new ButtonQueue(names, {
      listen: (signal) => pause(Infinity, signal),
      close: () => {
        this.#buttons = undefined;
        this.#change();
        return leave();
      },
    });

    this.#change();
    return this.#buttons;
  }

  async stateAfter(version: string | null): Promise<Snapshot> {
    this.#personDue = 0;
    if (version === this.#version) {
      this.#unseen?.seen.abort();
      const ms = this.#scrolledAt === undefined ? LONGEST_ASK_MS : SCROLL_FRAME_MS;
      await pause(ms, this.#changed.signal, backgroundClock);
    }

    this.#scroll();
    const buttons = this.#buttons?.names ?? [];
    return { version: this.#version, buttons, panel: this.#watched && await snapshotOf(this.#watched) };
  }

  hold(names: readonly string[]): boolean {
    const buttons = this.#buttons;
    if (!buttons || !names.every((name) => buttons.names.includes(name))) return false;

    for (const name of buttons.names) buttons.set(name, names.includes(name));
    this.#cancelRelease?.();
    if (names.length > 0) this.#cancelRelease = backgroundClock.after(HELD_MS, () => this.hold([]));
    return true;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#cancelRelease?.();
    this.#unseen?.seen.abort();
    this.#change();
    await this.#server[Symbol.asyncDispose]();
  }

  get #version(): string {
    return `${this.#run}.${this.#changes}`;
  }

  #checkFree(isTaken: boolean, what: string): void {
    if (isTaken) throw new OledError("busy", `${this.#server.url} already has ${what}: give the next another port`);
  }

  #change(): void {
    this.#changes++;
    this.#changed.abort();
    this.#changed = new AbortController();
  }

  #linger(): void {
    if (this.#unseen) return;

    const seen = new AbortController();
    const ms = Math.max(LINGER_MS.tab, this.#personDue - performance.now());
    const over = pause(ms, seen.signal).then(() => {
      this.#unseen = undefined;
    });
    this.#unseen = { over, seen };
  }

  /** The emulator's time stands still between writes, but a scroll that the chip keeps up must be seen to move. */
  #scroll(): void {
    if (this.#scrolledAt === undefined) return;

    const now = performance.now();
    this.#watched?.emulator.delay(now - this.#scrolledAt);
    this.#scrolledAt = now;
  }
}

/**
 * A display and buttons that name one port are on one page, which lasts until both have left. With port 0, each joins
 * the first page that has room for it.
 */
async function onPage<T>(port = USUAL_PORT, join: (page: PreviewPage, leave: () => Promise<void>) => T): Promise<T> {
  for (let index = 0;; index++) {
    const stack = new AsyncDisposableStack();
    const page = await share(stack, `page:${port}:${index}`, () => new PreviewPage(port));
    try {
      return join(page, () => stack.disposeAsync());
    } catch (error) {
      await stack.disposeAsync();
      if (port !== 0 || !isKind(error, "busy")) throw error;
    }
  }
}

export function pageViewer(port: number | undefined, lingers: boolean): Promise<Viewer> {
  return onPage(port, (page, leave) => page.viewer(lingers, leave));
}

export function pageButtons(port: number | undefined, names: readonly string[]): Promise<Buttons> {
  return onPage(port, (page, leave) => page.buttons(names, leave));
}
