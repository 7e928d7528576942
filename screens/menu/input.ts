/** A screen on which a text is entered, a letter at a time. */
import type { Bitmap } from "../../mod.ts";
import { invalid, messageOf } from "../../support/errors.ts";
import { paintPrompt } from "../layout/prompt.ts";
import { loadFonts } from "../layout/text.ts";
import { textOf } from "../pages/values.ts";
import { type Context, onLeave, type Press, type Screen } from "../screen.ts";
import { actionOf, DIRECTIONS, Pace } from "./moves.ts";

/** What can be entered, and what becomes of it. */
export interface InputOptions {
  /** The letters to choose from, such as "0123456789". The default is all that an English keyboard has. */
  alphabet?: string;
  /** Shows a dot for each letter that has been entered. */
  mask?: boolean;
  /** Is given the text. The screen then closes, unless this throws: then it stays, and shows the error's message. */
  onDone(text: string, context: Context): unknown;
}

const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const KEYBOARD = `${LETTERS}${LETTERS.toUpperCase()}0123456789.-_!?@#$%&*+=/,:;'"()[]{}<>\\^\`|~ `;
const COMMANDS = ["Cancel", "Del", "OK"];
/** With buttons that only move on, a long alphabet is offered in groups. */
const GROUPS = { size: 9, from: 20 };

interface Key {
  readonly label: string;
  readonly letters?: readonly string[];
}

function keyOf(letters: readonly string[]): Key {
  return { label: letters.join("") === " " ? "Space" : letters.join(""), letters };
}

class Input implements Screen {
  readonly #title: string;
  readonly #alphabet: readonly string[];
  readonly #options: InputOptions;
  readonly #pace = new Pace();
  #entered: string[] = [];
  #group?: readonly string[];
  #chosen = 0;
  /** Stands in place of the text until the next press. */
  #message?: string;
  /** While `onDone` has not answered. */
  #isWaiting = false;
  #pressedAt?: number;

  constructor(title: string, alphabet: readonly string[], options: InputOptions) {
    this.#title = title;
    this.#alphabet = alphabet;
    this.#options = options;
  }

  [onLeave](): void {
    this.#entered = [];
    this.#isWaiting = false;
    this.#message = undefined;
    this.#show(undefined);
  }

  async draw(canvas: Bitmap, context: Context): Promise<void> {
    const fonts = await loadFonts(context.font);
    this.#pressedAt ??= context.now();
    const prompt = {
      title: textOf(this.#title) ?? "",
      entered: this.#entered.map((letter) => this.#options.mask ? "•" : letter),
      message: this.#isWaiting ? "Please wait…" : this.#message,
      keys: this.#keysIn(context).map(({ label }) => label),
      chosen: this.#chosen,
    };
    paintPrompt(canvas, prompt, context.now() - this.#pressedAt, context, fonts);
  }

  press(press: Press, context: Context): boolean {
    const { isRepeat } = press;
    const action = actionOf(press, context);
    const keys = this.#keysIn(context);
    const direction = action && DIRECTIONS[action];
    const canDelete = this.#entered.length > 0 && !this.#isWaiting;
    this.#message = undefined;
    this.#pressedAt = context.now();

    if (direction) this.#chosen = this.#pace.move(this.#chosen, direction, isRepeat, keys.length);
    else if (isRepeat) return true;
    else if (action === "select") this.#select(keys[this.#chosen], context);
    else if (action === "back") this.#select({ label: canDelete ? "Del" : "Cancel" }, context);
    return true;
  }

  #keysIn({ actions }: Context): Key[] {
    if (this.#group) return [...this.#group.map((letter) => keyOf([letter])), { label: "Back" }];

    const movesBack = actions.has("previous") || actions.has("up") || actions.has("left");
    const size = movesBack || this.#alphabet.length < GROUPS.from ? 1 : GROUPS.size;
    const length = Math.ceil(this.#alphabet.length / size);
    const letters = Array.from({ length }, (_, at) => keyOf(this.#alphabet.slice(at * size, (at + 1) * size)));
    return [...letters, ...COMMANDS.map((label) => ({ label }))];
  }

  #show(group: readonly string[] | undefined): void {
    this.#group = group;
    this.#chosen = 0;
  }

  #select({ label, letters = [] }: Key, context: Context): void {
    if (label === "Cancel" && letters.length === 0 && !this.#group) return this.#close(context);
    if (this.#isWaiting) return;

    if (letters.length > 1) return this.#show(letters);
    this.#entered.push(...letters);
    if (this.#group) this.#show(undefined);
    else if (label === "Del") this.#entered.pop();
    else if (label === "OK") this.#finish(context);
  }

  /** A first screen never closes, so it is only emptied. */
  #close(context: Context): void {
    this[onLeave]();
    context.close();
  }

  async #finish(context: Context): Promise<void> {
    const entered = this.#entered;
    this.#isWaiting = true;
    try {
      await this.#options.onDone(entered.join(""), context);
      // Otherwise it was cancelled meanwhile, and may be open again.
      if (entered === this.#entered) this.#close(context);
    } catch (error) {
      context.warn(`"${this.#title}" failed: ${messageOf(error)}`);
      if (entered === this.#entered) this.#refuse(error);
    }
    context.redraw();
  }

  /** A text that cannot be seen cannot be corrected. */
  #refuse(error: unknown): void {
    if (this.#options.mask) this[onLeave]();
    this.#isWaiting = false;
    this.#message = textOf(messageOf(error));
  }
}

/**
 * A screen that enters a text, a PIN or a password, with any buttons that can work a menu.
 *
 * ```ts
 * const pin = input("PIN", { alphabet: "0123456789", mask: true, onDone: (text) => console.log(text.length) });
 * ```
 *
 * @throws {OledError} If the options make no sense.
 */
export function input(title: string, options: InputOptions): Screen {
  if (typeof options?.onDone !== "function") throw invalid(`The input "${title}" needs an onDone function`);

  const { alphabet = KEYBOARD } = options;
  if (typeof alphabet !== "string" || !/^\P{Cc}+$/u.test(alphabet)) {
    throw invalid(`The alphabet of "${title}" must be a text of visible letters, such as "0123456789"`);
  }
  const letters = Array.from(new Intl.Segmenter().segment(alphabet), ({ segment }) => segment);
  return new Input(title, [...new Set(letters)], options);
}
