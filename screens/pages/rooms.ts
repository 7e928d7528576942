/** The widths that a page reserves for its values, so that its layout does not jump as they change. */
import type { Figure } from "../layout/rows/line.ts";

/** Room is kept for this many different words in one place, if they are no longer than this. */
const WORDS = { most: 4, longest: 20 };
/** Room that no value has needed for this long is given back. */
const KEPT_MS = 60_000;

const wordsOf = (text: string) => text.replace(/[-−\d.,]/g, "");

/** A text with the room that its figure is likely to need: two digits, or three for a percentage. */
function withRoom(text: string): string {
  return text.replace(/^\d+/, (digits) => digits.padStart(/^\d+ ?%$/.test(text) ? 3 : 2, "0"));
}

interface Room {
  readonly text: string;
  /** When it is given back. It is `Infinity` while the value needs all of it. */
  readonly until: number;
}

export class Rooms {
  /** When some room is next given back. */
  freedAt = Infinity;
  #rooms = new Map<string, readonly Room[]>();
  #before = new Map<string, readonly Room[]>();
  #keepsWords = false;
  #now = 0;

  /** A pass forgets the places that it does not meet. A page that replaces another needs no room for that one's words. */
  startPass(now: number, { keepsWords }: { keepsWords: boolean }): void {
    this.#before = this.#rooms;
    this.#rooms = new Map();
    this.#keepsWords = keepsWords;
    this.#now = now;
    this.freedAt = Infinity;
  }

  figure(place: string, text: string | undefined): Figure | undefined {
    if (text === undefined) return undefined;

    const needed = withRoom(text);
    const isWorthKeeping = (old: string) =>
      wordsOf(old) === wordsOf(text) ? old.length > needed.length : this.#keepsWords && old.length <= WORDS.longest;
    const kept = (this.#before.get(place) ?? [])
      .filter((old) => old.until > this.#now && isWorthKeeping(old.text))
      .map((old) => ({ ...old, until: Math.min(old.until, this.#now + KEPT_MS) }));

    const rooms = [{ text: needed, until: Infinity }, ...kept].slice(0, WORDS.most);
    this.#rooms.set(place, rooms);
    this.freedAt = Math.min(this.freedAt, ...rooms.map(({ until }) => until));
    return { text, room: rooms.map((room) => room.text) };
  }
}
