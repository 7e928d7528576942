/** Turns text into a font's cells, making each only once. */
import { type Cell, CLUSTER, FIRST_MARK, makeCell, TAB_STOP, withoutInvisibles } from "./cells.ts";
import { checkFont, type Font, isCacheable, partsOf, traitsOf } from "./font.ts";
import { joinArabic } from "./scripts/arabic.ts";
import { levelsOf, mirrored, RIGHT_TO_LEFT, startsRightToLeft } from "./scripts/bidi.ts";
import { needingShaper, type Run, runsOf, shapedCells } from "./scripts/runs.ts";

/** Text in which each code unit is one cell: no marks, tabs or soft hyphens. */
const PLAIN = /^[ -\xac\xae-\u02ff]*$/;
const ALEF = 0x627;
const ASCII = /^[ -~]+$/;
/** Far more characters than a screen holds. A cache that has grown to this starts again. */
const MAX_CACHED = 2048;

/** More lines than any panel has room for. */
const MAX_RECENT = 32;

export class GlyphCache {
  readonly #plain: (Cell | undefined)[] = Array(FIRST_MARK);
  readonly #others = new Map<string, Cell>();
  readonly #texts = new Map<string, readonly Cell[]>();
  readonly #recent = new Map<string, Map<string, unknown>>();
  readonly #hasOutlines: boolean;
  readonly #isBidirectional: boolean;
  /** The first font, if it is an outline font with all of ASCII. Such text is one run, which saves splitting it. */
  readonly #forAscii?: Font;
  #cachedLength = 0;

  constructor(readonly font: Font) {
    const traits = partsOf(font).map(traitsOf);
    this.#hasOutlines = traits.some(({ outline }) => outline);
    this.#isBidirectional = traits.some(({ isBidirectional }) => isBidirectional);
    if (traits[0].outline?.hasAscii) this.#forAscii = partsOf(font)[0];
  }

  /** One character with its accents, as it looks alone. */
  cellOf(text: string): Cell {
    const code = text.charCodeAt(0);
    if (text.length === 1 && code < FIRST_MARK) return this.#plainCell(code);

    let cell = this.#others.get(text);
    if (!cell) {
      cell = makeCell(text, this.font);
      if (this.#others.size === MAX_CACHED) this.#others.clear();
      this.#others.set(text, cell);
    }
    return cell;
  }

  /** What `make` gave for this text and style, if that was lately. The same texts are drawn frame after frame. */
  remember<T>(style: string, text: string, make: () => T): T {
    const known = this.#recent.get(style)?.get(text);
    if (known) return known as T;

    if (this.#recent.size > MAX_RECENT) this.#recent.clear();
    // Each style has its own room, so that figures that keep changing do not push a marquee out.
    const texts = this.#recent.get(style) ?? new Map<string, unknown>();
    if (texts.size === MAX_RECENT) texts.clear();

    const made = make();
    this.#recent.set(style, texts.set(text, made));
    return made;
  }

  isRightToLeft(paragraph: string): boolean {
    return this.#isBidirectional && startsRightToLeft(paragraph);
  }

  /** In the order of reading. A piece of a paragraph is told the direction of the whole. */
  cellsOf(text: string, rightToLeft = this.isRightToLeft(text)): readonly Cell[] {
    if (!this.#hasOutlines && !rightToLeft && PLAIN.test(text)) {
      const cells: Cell[] = [];
      for (let at = 0; at < text.length; at++) cells.push(this.#plainCell(text.charCodeAt(at)));
      return cells;
    }

    const key = (rightToLeft ? "<" : ">") + text;
    let cells = this.#texts.get(key);
    if (!cells) {
      cells = this.#shape(text, rightToLeft);
      this.#cachedLength += key.length;
      if (this.#cachedLength > MAX_CACHED) {
        this.#texts.clear();
        this.#cachedLength = key.length;
      }
      this.#texts.set(key, cells);
    }
    return cells;
  }

  #shape(given: string, rightToLeft: boolean): Cell[] {
    if (this.#forAscii && !rightToLeft && ASCII.test(given)) return shapedCells(given, false, this.#forAscii);

    const text = given.normalize("NFC");
    const isMixed = rightToLeft || (this.#isBidirectional && RIGHT_TO_LEFT.test(text));
    const levels = isMixed ? levelsOf(text, rightToLeft) : undefined;
    const runs = levels || this.#hasOutlines ? runsOf(text, this.font, levels) : [{ text, level: 0 }];
    const cells: Cell[] = [];

    for (const run of runs) {
      for (const cell of this.#cellsOfRun(run)) {
        const count = cell.text === "\t" ? TAB_STOP - cells.length % TAB_STOP : 1;
        const drawn = cell.text === "\t" ? this.cellOf(" ") : cell;
        for (let made = 0; made < count; made++) cells.push(run.level ? { ...drawn, level: run.level } : drawn);
      }
    }
    return cells;
  }

  #cellsOfRun(run: Run): Cell[] {
    const outline = run.font && traitsOf(run.font).outline;
    if (!outline?.isComplete) this.#warnIfUnshaped(run.text, outline !== undefined);

    const isOdd = run.level % 2 === 1;
    const text = isOdd && !outline?.isComplete ? mirrored(this.#joined(run.text)) : run.text;
    if (outline) return shapedCells(text, isOdd, run.font!);

    const clusters = withoutInvisibles(text, this.font).match(CLUSTER) ?? [];
    return clusters.map((cluster) => cluster === "\t" ? { ...this.cellOf(" "), text: "\t" } : this.cellOf(cluster));
  }

  #joined(text: string): string {
    return joinArabic(text, (form) => {
      if (this.font.glyph(form)) return true;
      this.#warn(ALEF, "The font lacks Arabic's joined forms, so letters stand apart: use Unifont or an outline font");
      return false;
    });
  }

  #warnIfUnshaped(text: string, isOutline: boolean): void {
    const found = needingShaper(text);
    if (!found) return;

    const remedy = isOutline
      ? "install HarfBuzz (sudo apt install libharfbuzz0b)"
      : `a bitmap font cannot do that, so use an outline font such as Noto Sans ${found.script} (Debian's fonts-noto-core)`;
    this.#warn(found.code, `${found.script} needs text shaping to join its letters: ${remedy}`);
  }

  /** In the name of the font that draws this character, if one does. */
  #warn(code: number, message: string): void {
    const part = partsOf(this.font).find((each) => each.glyph(code));
    if (part) traitsOf(part).warn?.(message);
  }

  #plainCell(code: number): Cell {
    this.#plain[code] ??= makeCell(String.fromCharCode(code), this.font);
    return this.#plain[code];
  }
}

const caches = new WeakMap<Font, GlyphCache>();

/** It lasts as long as a cacheable font does. For any other font it is new, and good for one drawing. */
export function glyphCacheOf(font: Font): GlyphCache {
  let cache = caches.get(font);
  if (!cache) {
    cache = new GlyphCache(checkFont(font));
    if (isCacheable(font)) caches.set(font, cache);
  }
  return cache;
}
