/** Deno decodes one picture, so each frame of an animation is wrapped up as a file of its own. */
import { concat, viewOf } from "../../../support/bytes.ts";
import { damaged, startsWith, truncated } from "../../../support/files.ts";
import type { Size } from "../../pixels.ts";
import { checkSize, type Decoded, still } from "../gray.ts";
import { animation, type EncodedLayer } from "../layers.ts";
import { decodeInRuntime } from "../runtime.ts";

const HAS_ALPHA = 0x10;
const FRAME_HEADER = 16;

const ascii = (text: string) => new TextEncoder().encode(text);
const uint24 = (bytes: Uint8Array, at: number) => bytes[at] | bytes[at + 1] << 8 | bytes[at + 2] << 16;
const bytes24 = (value: number) => [value & 0xff, value >> 8 & 0xff, value >> 16 & 0xff];

function chunksOf(bytes: Uint8Array): { type: string; body: Uint8Array }[] {
  const chunks = [];
  for (let at = 0; at + 8 <= bytes.length;) {
    const length = viewOf(bytes).getUint32(at + 4, true);
    chunks.push({
      type: String.fromCharCode(...bytes.subarray(at, at + 4)),
      body: bytes.subarray(at + 8, at + 8 + length),
    });
    at += 8 + length + length % 2;
  }
  return chunks;
}

function sizeIn({ type, body }: { type: string; body: Uint8Array }): Size | undefined {
  if (type === "VP8X") return { width: uint24(body, 4) + 1, height: uint24(body, 7) + 1 };
  if (type === "VP8L") return { width: (uint24(body, 1) & 0x3fff) + 1, height: (uint24(body, 2) >> 6 & 0x3fff) + 1 };
  if (type === "VP8 ") return { width: uint24(body, 6) & 0x3fff, height: uint24(body, 8) & 0x3fff };
  return undefined;
}

/** The size, once every header that states one is within the limit. */
function checkedSize(bytes: Uint8Array): Size {
  const sizes = chunksOf(bytes).flatMap((chunk) => sizeIn(chunk) ?? []);
  for (const { width, height } of sizes) checkSize("WebP", width, height);
  if (sizes.length === 0) throw damaged("WebP", "it has no picture");
  return sizes[0];
}

function layerOf(frame: Uint8Array): EncodedLayer {
  const data = frame.subarray(FRAME_HEADER);
  const { width, height } = checkedSize(data);
  const flags = startsWith(data, "VP8 ") ? 0 : HAS_ALPHA;
  const header = concat([ascii("WEBPVP8X"), [10, 0, 0, 0, flags, 0, 0, 0], bytes24(width - 1), bytes24(height - 1)]);
  const length = new Uint8Array(Uint32Array.of(header.length + data.length).buffer);

  return {
    width,
    height,
    x: 2 * uint24(frame, 0),
    y: 2 * uint24(frame, 3),
    ms: uint24(frame, 12),
    blends: (frame[15] & 2) === 0,
    after: frame[15] & 1 ? "clear" : "keep",
    decode: () => decodeInRuntime("WebP", concat([ascii("RIFF"), length, header, data])),
  };
}

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  if (bytes.length < 26) throw truncated("WebP");

  const end = 8 + viewOf(bytes).getUint32(4, true);
  const size = checkedSize(bytes.subarray(12, end));
  if (end > bytes.length) throw truncated("WebP");

  const chunks = chunksOf(bytes.subarray(12, end));
  const settings = chunks.find(({ type }) => type === "ANIM")?.body;
  if (!settings) {
    return {
      ...still(await decodeInRuntime("WebP", bytes)),
      lossy: chunks.some(({ type }) => type === "VP8 "),
    };
  }

  const layers = chunks.filter(({ type }) => type === "ANMF").map(({ body }) => layerOf(body));
  return await animation("WebP", size, layers, settings[4] | settings[5] << 8);
}
