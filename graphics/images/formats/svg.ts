/** resvg runs as WebAssembly, with no way to a file or the network, so a link in an SVG leads nowhere. */
import { fromBase64 } from "../../../support/bytes.ts";
import { initResvg, Resvg } from "@cf-wasm/resvg/node";
import { decodeText } from "../../../support/encoding.ts";
import { FileError } from "../../../support/errors.ts";
import { damaged, truncated } from "../../../support/files.ts";
import type { Size } from "../../pixels.ts";
import { checkSize, type Decoded, type Gray, luma } from "../gray.ts";

const MAX_MEBIBYTES = 16;
const MAX_DEPTH = 128;
const NAMESPACE = "http://www.w3.org/2000/svg";

const LOSSES: [RegExp, string][] = [
  [/<text[\s>]/, "its text is not drawn; convert the text to paths"],
  [
    /<(animate\w*|set)[\s>]|@keyframes/,
    "it is an animation, of which only the start is shown; convert it to GIF or APNG",
  ],
  [/<(image|use)\s[^<>]*href\s*=\s*["'](?!#|data:)/, "it links to other files, which are not read; embed them"],
];

/** The renderer's stack would overflow. */
function checkNesting(text: string): void {
  let depth = 0;
  for (const [tag] of text.matchAll(/<\/?[a-z][^<>]*>/gi)) {
    if (tag[1] === "/") depth = Math.max(0, depth - 1);
    else if (!tag.endsWith("/>")) depth++;
    if (depth > MAX_DEPTH) {
      throw new FileError("too-large", `it is nested over the limit of ${MAX_DEPTH} deep; ungroup it`);
    }
  }
}

/** The renderer decodes a picture inside at any size, so its header is checked here. */
async function checkEmbedded(text: string): Promise<void> {
  for (const [, data] of text.matchAll(/data:image\/(?:png|jpe?g);base64,([^"')]{0,200000})/g)) {
    const digits = data.replace(/&#\w+;|[^a-z\d+/]/gi, "");
    const head = fromBase64(digits.slice(0, digits.length - digits.length % 4));
    try {
      await (head[0] === 0x89 ? await import("./png/png.ts") : await import("./jpeg.ts")).decode(head);
    } catch (error) {
      if (error instanceof FileError && error.kind === "too-large") throw error;
    }
  }
}

/** As an SVG of plain shapes with its size stated. One that was copied out of a web page has no namespace. */
function simplified(text: string, ink: string): Size & { svg: string } {
  const named = text.includes(NAMESPACE) ? text : text.replace(/<svg\b/, `<svg xmlns="${NAMESPACE}"`);
  const setsColour = /[\s"';{]color\s*[:=]/.test(text);
  const tree = new Resvg(setsColour ? named : named.replace(/currentColor/gi, ink));
  try {
    return { width: tree.width, height: tree.height, svg: tree.toString() };
  } finally {
    tree.free();
  }
}

function render(drawing: Size & { svg: string }, scaled: Size, box: Size): Gray {
  const width = Math.min(scaled.width, box.width);
  const height = Math.min(scaled.height, box.height);
  const shift = `translate(${-(scaled.width - width >> 1)} ${-(scaled.height - height >> 1)})`;
  const stretch = `scale(${scaled.width / drawing.width} ${scaled.height / drawing.height})`;
  const tree = new Resvg(
    `<svg xmlns="${NAMESPACE}" width="${width}" height="${height}"><g transform="${shift} ${stretch}">${drawing.svg}</g></svg>`,
  );
  const picture = tree.render();
  const { pixels } = picture;
  picture.free();
  tree.free();

  // The colours are already as they look on black.
  const levels = new Uint8Array(width * height).map((_, at) =>
    luma(pixels[4 * at], pixels[4 * at + 1], pixels[4 * at + 2])
  );
  return { width, height, levels, alpha: levels.map((_, at) => pixels[4 * at + 3]) };
}

function orDamaged<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw damaged("SVG", error);
  }
}

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  if (bytes.length > MAX_MEBIBYTES * 2 ** 20) {
    throw new FileError("too-large", `it is over the limit of ${MAX_MEBIBYTES} MiB for an SVG; convert it to PNG`);
  }

  const text = decodeText(bytes).text.trim();
  checkNesting(text);
  if (!/<\/(\w+:)?svg\s*>|<svg[^<>]*\/>/.test(text)) throw truncated("SVG");
  await checkEmbedded(text);
  await initResvg.ensure();

  const black = orDamaged(() => simplified(text, "black"));
  checkSize("SVG", Math.ceil(black.width), Math.ceil(black.height));
  const white = /currentColor/i.test(text) ? orDamaged(() => simplified(text, "white")) : black;

  return {
    width: Math.ceil(black.width),
    height: Math.ceil(black.height),
    frameCount: 1,
    frames: () => [],
    draw: (scaled, box, ink) => orDamaged(() => render(ink === "black" ? black : white, scaled, box)),
    losses: LOSSES.filter(([pattern]) => pattern.test(text)).map(([, loss]) => loss),
  };
}
