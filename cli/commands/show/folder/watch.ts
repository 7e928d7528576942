/** Says when a folder may have changed. The kernel's events make that quick, and a poll makes it sure. */
import { Sleeper, systemClock } from "../../../../support/clock.ts";

/** What is known to have happened to a file since the last look: a write, or its writer's end. */
export type Touch = "writing" | "written";

export interface Changes {
  readonly touched: ReadonlyMap<string, Touch>;
  /** Whether any other file may have changed as well. */
  readonly isAny: boolean;
}

const POLL_MS = 800;
/** A network's file system sends no events, and the kernel's queue can overflow. */
const POLLS_PER_SCAN = 12;
/** One write is several events, and an editor removes a file before it saves it. */
const SETTLE_MS = 40;

export class FolderWatch {
  readonly #path: string;
  readonly #sleeper = new Sleeper(systemClock);
  #watcher?: Deno.FsWatcher;
  #identity?: string;
  #modifiedAt?: number;
  #touched = new Map<string, Touch>();
  #polls = 0;

  constructor(path: string) {
    this.#path = path;
  }

  /** Waits for an event or the next poll. */
  async wait(): Promise<void> {
    if (this.#touched.size === 0) await this.#sleeper.sleep(POLL_MS);
    if (this.#touched.size > 0) await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
  }

  /** A watcher goes deaf when its folder is deleted, renamed or mounted over, so it is then made anew. */
  async changes(): Promise<Changes> {
    const info = await Deno.stat(this.#path).catch(() => undefined);
    const identity = info && `${info.dev} ${info.ino}`;
    const isDeaf = identity !== this.#identity || !this.#watcher;
    // A new link brings no event under its own name.
    const hasOtherNames = info?.mtime?.getTime() !== this.#modifiedAt;
    this.#identity = identity;
    this.#modifiedAt = info?.mtime?.getTime();
    if (isDeaf) await this.#listen();

    const touched = this.#touched;
    this.#touched = new Map();
    return { touched, isAny: isDeaf || hasOtherNames || ++this.#polls % POLLS_PER_SCAN === 0 };
  }

  async #listen(): Promise<void> {
    this.#close();
    try {
      const real = await Deno.realPath(this.#path);
      this.#watcher = Deno.watchFs(real, { recursive: false });
      this.#follow(this.#watcher, real).catch(() => this.#close());
    } catch {
      // The folder is missing, or the kernel has no watch to spare. Each poll then reads all of it.
    }
  }

  async #follow(watcher: Deno.FsWatcher, real: string): Promise<void> {
    for await (const { kind, paths, flag } of watcher) {
      if (flag === "rescan" || paths.includes(real)) this.#close();
      for (const name of paths.map((path) => path.slice(real.length + 1))) {
        // Deno calls it an access when a writer closes the file. What follows that at once is a chmod or the like.
        const isOpen = (kind === "modify" || kind === "create") && this.#touched.get(name) !== "written";
        this.#touched.set(name, isOpen ? "writing" : "written");
      }
      this.#sleeper.wake();
    }
  }

  #close(): void {
    this.#watcher?.close();
    this.#watcher = undefined;
  }
}
