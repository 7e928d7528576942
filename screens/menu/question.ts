/** The question that an item with `confirm` asks. */
import type { Bitmap } from "../../mod.ts";
import { paintPrompt } from "../layout/prompt.ts";
import { loadFonts } from "../layout/text.ts";
import { textOf } from "../pages/values.ts";
import { type Context, onLeave, type Press, type Screen } from "../screen.ts";
import { actionOf, DIRECTIONS, movesSideways } from "./moves.ts";

export class Question implements Screen {
  readonly #text: string;
  readonly #onYes: () => void;
  #isYes = false;
  #shownAt?: number;

  constructor(text: string, onYes: () => void) {
    this.#text = text;
    this.#onYes = onYes;
  }

  /** Having this makes it close with the menus. A question is asked once, so there is nothing to reset. */
  [onLeave](): void {}

  async draw(canvas: Bitmap, context: Context): Promise<void> {
    const fonts = await loadFonts(context.font);
    this.#shownAt ??= context.now();
    const prompt = { title: textOf(this.#text) ?? "", keys: ["No", "Yes"], chosen: Number(this.#isYes) };
    paintPrompt(canvas, prompt, context.now() - this.#shownAt, context, fonts);
  }

  press(press: Press, context: Context): void {
    const action = actionOf(press, context);
    if (action === undefined || press.isRepeat) return;

    const goesBack = action === "left" && !this.#isYes && !movesSideways(context.actions);
    if (DIRECTIONS[action] && !goesBack) {
      this.#isYes = !this.#isYes;
      return;
    }

    context.close();
    if (this.#isYes && action === "select") this.#onYes();
  }
}
