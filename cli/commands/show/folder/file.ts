/** Follows one file of a folder, and keeps its last good pages in the store. */
import type { Size } from "../../../../mod.ts";
import { type Page, Store } from "../../../../screens/mod.ts";
import { decodeText } from "../../../../support/encoding.ts";
import { reasonOf } from "../../../../support/files.ts";
import { report } from "../../../printing/output.ts";
import { type Contents, contentsOf, isPicture } from "./contents.ts";
import type { Touch } from "./watch.ts";

interface Occasion {
  readonly touch?: Touch;
  /** Set when the program starts: "only" if it saves one picture, and else "first". */
  readonly look?: "first" | "only";
}

export interface FileOptions {
  /** For pages that have none of their own. */
  readonly stale?: number;
  /** The canvas's, for pictures. */
  readonly size: Size;
}

const MAX_KIB = { text: 128, picture: 2048 };
/** How long JSON may be cut short before that is reported, and a file half written before it is shown as it is. */
const PATIENCE_MS = { cut: 10_000, open: 600_000 };

/** One read takes all of a small file, and no more than was asked for of one that has grown. */
async function readStart(path: string, size: number): Promise<Uint8Array<ArrayBuffer>> {
  using file = await Deno.open(path);
  const bytes = new Uint8Array(size);
  return bytes.subarray(0, await file.read(bytes) ?? 0);
}

/** It stands for a picture's text, to tell whether that has changed. */
async function digestOf(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  return new Uint8Array(await crypto.subtle.digest("SHA-1", bytes)).toHex();
}

/** For a change that was seen, both times are the file system's, so a jump in the time of day cannot age it. */
function ageOf({ mtime, ctime }: Deno.FileInfo, { isFound }: { isFound: boolean }): number {
  const now = isFound || !ctime ? Date.now() : ctime.getTime();
  return Math.max(0, now - (mtime?.getTime() ?? now));
}

export class PageFile {
  readonly #path: string;
  readonly #source: string;
  readonly #store: Store;
  readonly #size: Size;
  readonly #defaults: Partial<Page>;
  /** What the file was when it was last read. */
  #seen = { stamp: "", text: "" };
  /** Set while that is still to be shown or reported, since its writer may not have finished. */
  #heldSince?: number;
  #shown = { text: "", pageCount: 0, rowCount: 0, noticeCount: 0 };
  #problem?: string;

  constructor(folder: string, name: string, store: Store, { stale, size }: FileOptions) {
    const stem = name.replace(/\.[^.]*$/, "");
    // So that "2-" comes before "10-", and the files of all folders are in one order.
    const order = name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, "0"));
    this.#path = `${folder}/${name}`;
    this.#source = `file ${order}\0${this.#path}`;
    this.#store = store;
    this.#size = size;
    this.#defaults = { id: stem, title: stem.replace(/^\d+-(?=.)/, ""), stale };
  }

  /** Says whether the file is still there. */
  async update(occasion: Occasion): Promise<boolean> {
    try {
      const info = await Deno.stat(this.#path);
      const mostKib = MAX_KIB[isPicture(this.#path) ? "picture" : "text"];
      if (!info.isFile) this.#refuse("it is no plain file; write pages to one, or give a pipe as the command's FILE");
      else if (info.size > 1024 * mostKib) {
        this.#refuse(`it is over ${mostKib} KiB; write only what is to be shown`);
      } else await this.#read(info, occasion);
    } catch (error) {
      if (["ENOENT", "ENOTDIR"].includes((error as { code: string }).code)) {
        if (this.#seen.stamp !== "") this.#store.remove(this.#source);
        this.#seen = { stamp: "", text: "" };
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

  async #read(info: Deno.FileInfo, { touch, look }: Occasion): Promise<void> {
    const stamp = `${info.ino} ${info.size} ${info.mtime?.getTime()}`;
    const before = this.#seen;
    const isHeld = this.#heldSince !== undefined;
    if (stamp === before.stamp && !touch && !isHeld) return;

    const bytes = await readStart(this.#path, info.size);
    const { text, guessed } = isPicture(this.#path)
      ? { text: await digestOf(bytes), guessed: false }
      : decodeText(bytes);
    this.#seen = { stamp, text };
    if (bytes.length === 0 || text.trim() === "" || (stamp === before.stamp && text === before.text && !isHeld)) return;

    const contents = isPicture(this.#path)
      ? await (await import("./picture.ts")).pictureContents(bytes, this.#path, this.#size)
      : contentsOf(text, this.#path);
    if (look !== "only" && this.#holdsBack(contents, touch)) return;

    const { pages, problem } = contents;
    this.#tell(problem ?? (guessed ? `${this.#path} is not UTF-8, so it was read as Windows-1252` : undefined));
    if (pages) this.#show(pages, info, { look, isFound: before.stamp === "" && !touch });
  }

  /** A file does not show where it ends, so it counts as half written while it is open and shorter than before. */
  #holdsBack({ pages = [], isPlain, isUnfinished }: Contents, touch?: Touch): boolean {
    const { text, pageCount, rowCount } = this.#shown;
    const isOpen = touch ? touch === "writing" : this.#heldSince !== undefined;
    const isShorter = isPlain
      ? (pages[0]?.rows.length ?? 0) < rowCount || (text.endsWith("\n") && !this.#seen.text.endsWith("\n"))
      : pages.length > 0 && pages.filter((page) => !Store.isNotice(page)).length < pageCount;
    const isHalfWritten = isUnfinished || (isOpen && isShorter);

    const since = this.#heldSince ?? performance.now();
    const isHeld = isHalfWritten && performance.now() - since < PATIENCE_MS[isUnfinished ? "cut" : "open"];
    this.#heldSince = isHeld ? since : undefined;
    return this.#heldSince !== undefined;
  }

  #show(pages: readonly Page[], info: Deno.FileInfo, { look, isFound }: Occasion & { isFound: boolean }): void {
    const { id, title, stale } = this.#defaults;
    const named = pages.map((page, at) => ({
      ...page,
      id: page.id ?? (at === 0 ? id : `${id} ${at + 1}`),
      title: page.title ?? title,
      stale: page.stale ?? stale,
    }));
    const lasting = named.filter((page) => !Store.isNotice(page));
    const notices = named.filter(Store.isNotice);
    const ageMs = ageOf(info, { isFound });
    this.#store.replace(lasting, { source: this.#source, ageMs });

    // A notice's time begins when it arrives, and a file that has only grown has had its earlier ones.
    const { text } = this.#seen;
    const hasGrown = text.length > this.#shown.text.length && text.startsWith(this.#shown.text);
    const seenCount = look === "first" ? notices.length : Number(hasGrown) * this.#shown.noticeCount;
    for (const notice of notices.slice(seenCount)) {
      if (!isFound || ageMs < 1000 * notice.seconds!) this.#store.put(notice, { source: this.#source });
    }

    const rowCount = pages[0]?.rows.length ?? 0;
    this.#shown = { text, pageCount: lasting.length, rowCount, noticeCount: notices.length };
  }
}
