/** Notes the texts that are drawn on a canvas, and puts them in reading order. */
import { type Bitmap, defaultFont, type TextOptions } from "../mod.ts";

interface Drawn {
  readonly text: string;
  readonly x: number;
  readonly baseline: number;
}

/** Texts whose baselines are no further apart than this are on one line. */
const SAME_LINE = 3;

function inReadingOrder(drawn: readonly Drawn[]): string {
  const lines: Drawn[][] = [];
  for (const each of drawn.toSorted((a, b) => a.baseline - b.baseline)) {
    const line = lines.at(-1);
    if (line && each.baseline - line[0].baseline <= SAME_LINE) line.push(each);
    else lines.push([each]);
  }
  return lines.map((line) => line.sort((a, b) => a.x - b.x).map(({ text }) => text).join(" ")).join("\n");
}

/** Gives a function that reads the canvas's text. */
export function watchTexts(canvas: Bitmap): () => string {
  // A page that stands still is copied from an earlier frame, with no text drawn, so the text is kept by its picture.
  const byPicture = new Map<string, string>();
  const pictureKey = () => String.fromCharCode(...canvas.bytes);
  let drawn: Drawn[] = [];

  function note(text: string, x = 0, y = 0, { font = defaultFont, scale = 1 }: TextOptions = {}): void {
    const baseline = y + scale * font.ascent;
    const isOutside = x >= canvas.width || y >= canvas.height || baseline <= 0;
    if (text !== "" && !isOutside) drawn.push({ text, x, baseline });
  }

  function keep(): void {
    if (drawn.length > 0) byPicture.set(pictureKey(), inReadingOrder(drawn));
  }

  const { text, marquee, clear } = canvas;
  canvas.text = (...args) => {
    text.apply(canvas, args);
    note(...args);
  };
  canvas.marquee = (...args) => {
    marquee.apply(canvas, args);
    note(...args);
  };
  canvas.clear = (...args) => {
    keep();
    drawn = [];
    clear.apply(canvas, args);
  };

  return () => {
    keep();
    return byPicture.get(pictureKey()) ?? "";
  };
}
