/** A label and a value on as many lines as they need. */
import { widthOf } from "../text.ts";
import { type Block, leastOf } from "./column.ts";
import { type Line, lineBlock, type Style, widthsOf } from "./line.ts";

/** A label gets a line of its own if it would be cut to fewer pixels than this. */
const ENOUGH_LABEL = 36;
/** A line may end after a space, a slash or a hyphen within a word, and anywhere in Chinese or Japanese. */
const BREAK = /(?<= )(?! )|(?<=\p{L}[-/])|(?=[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])/u;
/** More than any panel holds. */
const LONGEST_WRAPPED = 500;

/** It is one line if no line could hold one of its words. */
function wrapped(text: string, fits: (line: string) => boolean): string[] {
  if (text.length > LONGEST_WRAPPED || fits(text)) return [text];

  const lines = [""];
  for (const word of text.split(BREAK)) {
    if (!fits(word.trimEnd())) return [text];

    if (fits((lines.at(-1) + word).trimEnd())) lines[lines.length - 1] += word;
    else lines.push(word);
  }
  return lines.map((line) => line.trimEnd());
}

/** For a line with a label or a value, but not both. */
function paragraph(line: Line, style: Style): Block[] {
  const { icon, label, value } = line;
  const width = style.width - widthsOf(line, style).indent;
  const whole = label || value?.text || "";
  const texts = style.wraps ? wrapped(whole, (text) => widthOf(text, style.font) <= width) : [whole];

  const blocks = texts.map((text, at) => {
    const words = value ? { value: { text, room: [] } } : { label: text };
    return { ...lineBlock({ icon, ...words, hidesIcon: at > 0 }, style), isCramped: true };
  });
  return blocks.length > 1 && leastOf(blocks) <= style.height ? blocks : [lineBlock(line, style)];
}

/** Where there is no height for two lines: a smaller font, or else one text that moves. */
function squeezed(line: Line, style: Style): Block {
  const { icon, label, value } = line;
  const font = [style.font, style.fonts.small].find((each) => widthsOf(line, { ...style, font: each }).showsLabel);
  const block = font
    ? lineBlock(line, { ...style, font })
    : lineBlock({ icon, label: `${label}: ${value!.text}` }, style);
  return { ...block, isCramped: true };
}

export function lines(line: Line, style: Style): Block[] {
  const { icon, label, value } = line;
  if (!icon && !label && !value) return [];
  if (!label || !value) return paragraph({ icon, label, value }, style);

  const { labelRoom, labelWidth } = widthsOf(line, style);
  if (labelRoom >= Math.min(labelWidth, style.wraps ? Infinity : ENOUGH_LABEL)) return [lineBlock(line, style)];

  const [first, ...others] = [...paragraph({ icon, label }, style), ...paragraph({ value }, style)];
  const blocks = [{ ...first, isCramped: true }, ...others];
  return leastOf(blocks) <= style.height ? blocks : [squeezed(line, style)];
}
