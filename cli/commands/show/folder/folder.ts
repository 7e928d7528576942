/** Keeps the store in step with a folder, in which each file is a page. */
import type { Store } from "../../../../screens/mod.ts";
import { reasonOf } from "../../../../support/files.ts";
import { report } from "../../../printing/output.ts";
import { isPageFile } from "./contents.ts";
import { type FileOptions, PageFile } from "./file.ts";
import { FolderWatch } from "./watch.ts";

const MAX_FILES = 256;

export class Folder {
  readonly #path: string;
  readonly #store: Store;
  readonly #options: FileOptions;
  readonly #watch: FolderWatch;
  readonly #files = new Map<string, PageFile>();
  /** The names of links, whose targets change without an event. */
  #links = new Set<string>();
  #problem?: string;

  constructor(path: string, store: Store, options: FileOptions) {
    this.#path = path.replace(/(?<=.)\/+$/, "");
    this.#store = store;
    this.#options = options;
    this.#watch = new FolderWatch(path);
  }

  /** Reads what is there now. A notice that was written before the start is not shown again. */
  async read({ isLive }: { isLive: boolean }): Promise<void> {
    if (isLive) await this.#watch.changes();
    await this.#list();
    for (const file of this.#files.values()) await file.update({ look: isLive ? "first" : "only" });
  }

  /** Goes on until the program ends. */
  async follow(): Promise<never> {
    while (true) {
      await this.#watch.wait();
      const { touched, isAny } = await this.#watch.changes();
      const isNew = (name: string) => isPageFile(name) && !this.#files.has(name);
      if (isAny || [...touched.keys()].some(isNew)) await this.#list();

      const names = [...this.#files.keys()].filter((name) => isAny || touched.has(name) || this.#links.has(name));
      await Promise.all(names.map(async (name) => {
        const isThere = await this.#files.get(name)!.update({ touch: touched.get(name) });
        if (!isThere && !this.#links.has(name)) this.#files.delete(name);
      }));
    }
  }

  async #list(): Promise<void> {
    const found: Deno.DirEntry[] = [];
    let problem: string | undefined;
    try {
      for await (const entry of Deno.readDir(this.#path)) {
        if (!entry.isDirectory && isPageFile(entry.name)) found.push(entry);
      }
    } catch (error) {
      problem = `Waiting for the folder ${this.#path} (${reasonOf(error)}): make it, or check its permissions`;
    }

    if (found.length > MAX_FILES) problem = `${this.#path} has over ${MAX_FILES} pages, so the rest are left out`;
    if (problem && problem !== this.#problem) report(problem);
    this.#problem = problem;

    this.#links = new Set(found.filter(({ isSymlink }) => isSymlink).map(({ name }) => name));
    for (const name of found.map(({ name }) => name).sort()) {
      if (this.#files.size >= MAX_FILES && found.length > MAX_FILES) break;
      if (!this.#files.has(name)) this.#files.set(name, new PageFile(this.#path, name, this.#store, this.#options));
    }
  }
}
