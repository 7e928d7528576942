/** Follows one file of a folder, and keeps its last good pages in the store. */
import type { Page, Store } from "../../../../screens/mod.ts";
import { decodeText } from "../../../../support/encoding.ts";
import { reasonOf } from "../../../../support/files.ts";
import { report } from "../../../printing/output.ts";
import { contentsOf } from "./contents.ts";
import type { Touch } from "./watch.ts";

interface Occasion {
  readonly touch?: Touch;
  /** Whether the file was there before the program. */
  readonly isFirst?: boolean;
  /** Whether there will be no other look at it. */
  readonly isLast?: boolean;
}

const MAX_BYTES = 128 * 1024;
/** A file that has been cut short for this long is reported, and text that is still open is shown. */
const PATIENCE_MS = 10_000;

/** One read takes all of a small file, and no more than was asked for of one that has grown. */
async function readStart(path: string, size: number): Promise<Uint8Array> {
  using file = await Deno.open(path);
  const bytes = new Uint8Array(size);
  return bytes.subarray(0, await file.read(bytes) ?? 0);
}

export class PageFile {
  readonly #path: string;
  readonly #source: string;
  readonly #store: Store;
  readonly #defaults: Partial<Page>;
  /** What the file was when it was last read, and since when. */
  #seen = { stamp: "", text: "", at: 0 };
  /** Whether that is still to be shown or reported, since its writer may not have finished. */
  #isPending = false;
  #rowCount = 0;
  #problem?: string;

  constructor(folder: string, name: string, store: Store, stale?: number) {
    const stem = name.replace(/\.[^.]*$/, "");
    // So that "2-" comes before "10-", and the files of all folders are in one order.
    const order = name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0"));
    this.#path = `${folder}/${name}`;
    this.#source = `file ${order}\0${this.#path}`;
    this.#store = store;
    this.#defaults = { id: stem, title: stem.replace(/^\d+-(?=.)/, ""), stale };
  }

  /** Says whether the file is still there. */
  async update(occasion: Occasion): Promise<boolean> {
    try {
      const info = await Deno.stat(this.#path);
      if (!info.isFile) this.#refuse("it is no plain file; write pages to one, or give a pipe as the command's FILE");
      else if (info.size > MAX_BYTES) {
        this.#refuse(`it is over ${MAX_BYTES / 1024} KiB; write only what is to be shown`);
      } else await this.#read(info, occasion);
    } catch (error) {
      if (["ENOENT", "ENOTDIR"].includes((error as { code: string }).code)) {
        this.#store.remove(this.#source);
        return false;
      }
      this.#refuse(`it cannot be read (${reasonOf(error)}); check its permissions`);
    }
    return true;
  }

  #refuse(why: string): void {
    this.#tell(`${this.#path} is passed over: ${why}`);
  }

  /** A job writes the same mistake at every run, though with other figures. */
  #tell(problem: string | undefined): void {
    const topic = problem?.replace(/-?\d[\d.]*/g, "");
    if (problem && topic !== this.#problem) report(problem);
    this.#problem = topic;
  }

  async #read(info: Deno.FileInfo, { touch, isFirst, isLast }: Occasion): Promise<void> {
    const stamp = `${info.ino} ${info.size} ${info.mtime?.getTime()}`;
    if (stamp === this.#seen.stamp && !touch && !this.#isPending) return;

    const { text, guessed } = decodeText(await readStart(this.#path, info.size));
    const isNews = stamp !== this.#seen.stamp || text !== this.#seen.text;
    const isUnseen = this.#seen.stamp === "" && !touch;
    if (isNews) this.#seen = { stamp, text, at: performance.now() };
    if (text.trim() === "" || !(isNews || this.#isPending)) return;

    const { pages, problem, isUnfinished, isPlain } = contentsOf(text, this.#path);
    // Text does not show where it ends, so it counts as half written while it is open and shorter than before.
    const isOpen = touch ? touch === "writing" : this.#isPending;
    const isShort = !text.endsWith("\n") || (pages?.[0]?.rows.length ?? 0) < this.#rowCount;
    const isPatient = !isLast && performance.now() - this.#seen.at < PATIENCE_MS;
    this.#isPending = isPatient && (isPlain ? isOpen && isShort && this.#rowCount > 0 : isUnfinished === true);
    if (this.#isPending) return;

    this.#tell(problem ?? (guessed ? `${this.#path} is not UTF-8, so it was read as Windows-1252` : undefined));
    // Both times of a change are the file system's, so a jump in the time of day cannot age it.
    const now = isUnseen ? Date.now() : info.ctime?.getTime() ?? Date.now();
    if (pages) this.#show(pages, Math.max(0, now - (info.mtime?.getTime() ?? now)), isFirst);
  }

  #show(pages: readonly Page[], ageMs: number, isFirst = false): void {
    const { id, title, stale } = this.#defaults;
    const shown = pages.filter(({ seconds, alert }) => seconds === undefined || alert || !isFirst);
    const named = shown.map((page, at) => ({
      ...page,
      id: page.id ?? (at === 0 ? id : `${id} ${at + 1}`),
      title: page.title ?? title,
      stale: page.stale ?? stale,
    }));

    this.#rowCount = pages[0]?.rows.length ?? 0;
    this.#store.replace(named, { source: this.#source, ageMs });
  }
}
