/** The widths that a page reserves for its values, so that its layout does not jump as they change. */
import type { Figure } from "../layout/line.ts";

/** Room is kept for this many different words in one place, if they are no longer than this. */
const WORDS = { most: 4, longest: 20 };

const wordsOf = (text: string) => text.replace(/[-−\d.,]/g, "");

/** A text with the room that its figure is likely to need: two digits, or three for a percentage. */
function withRoom(text: string): string {
  return text.replace(/^\d+/, (digits) => digits.padStart(/^\d+ ?%$/.test(text) ? 3 : 2, "0"));
}

export class Rooms {
  #rooms = new Map<string, readonly string[]>();
  #before = new Map<string, readonly string[]>();
  #keepsWords = false;

  /** A pass forgets the places that it does not meet. A page that replaces another needs no room for that one's words. */
  startPass({ keepsWords }: { keepsWords: boolean }): void {
    this.#before = this.#rooms;
    this.#rooms = new Map();
    this.#keepsWords = keepsWords;
  }

  figure(place: string, text: string | undefined): Figure | undefined {
    if (text === undefined) return undefined;

    const before = this.#before.get(place) ?? [];
    const alike = before.find((each) => wordsOf(each) === wordsOf(text)) ?? "";
    const others = before.filter((each) => this.#keepsWords && each !== alike && each.length <= WORDS.longest);
    const room = [withRoom(text).length >= alike.length ? withRoom(text) : alike, ...others].slice(0, WORDS.most);
    this.#rooms.set(place, room);
    return { text, room };
  }
}
