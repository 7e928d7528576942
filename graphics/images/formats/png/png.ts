/** The chunks of a PNG or an APNG. */
import { crc32 } from "node:zlib";
import { damaged, truncated, viewOf } from "../../../../support/files.ts";
import { checkSize, type Decoded, still } from "../../gray.ts";
import { animation, type Layer } from "../../layers.ts";
import { decodeRows, type Format } from "./rows.ts";

const SIGNATURE = 8;
const CHUNK_FRAME = 12;
const FRAME_CONTROL = 26;
const DISPOSALS = ["keep", "clear", "restore"] as const;
/** The chunks that decide the picture. Damage elsewhere does not spoil it. */
const NEEDED = ["IHDR", "PLTE", "tRNS", "IDAT", "acTL", "fcTL", "fdAT"];

/** Some programs leave bytes after the last chunk. */
function chunksOf(bytes: Uint8Array): { type: string; body: Uint8Array }[] {
  const view = viewOf(bytes);
  const chunks = [];

  for (let at = SIGNATURE; at + CHUNK_FRAME <= bytes.length;) {
    const type = String.fromCharCode(...bytes.subarray(at + 4, at + 8));
    const end = at + CHUNK_FRAME + view.getUint32(at);
    if ((type === "IHDR") !== (at === SIGNATURE)) throw damaged("PNG", "its header is out of place");
    if (type === "IEND") return chunks;
    if (end > bytes.length) break;

    if (NEEDED.includes(type)) {
      if (crc32(bytes.subarray(at + 4, end - 4)) !== view.getUint32(end - 4)) {
        throw damaged("PNG", "a checksum is wrong");
      }
      chunks.push({ type, body: bytes.subarray(at + 8, end - 4) });
    }
    at = end;
  }
  throw truncated("PNG");
}

function layerOf(control: Uint8Array, parts: Uint8Array[], format: Format): Layer {
  if (control.length < FRAME_CONTROL) throw damaged("PNG", "a frame's header is too short");

  const view = viewOf(control);
  const [width, height, x, y] = [4, 8, 12, 16].map((at) => view.getUint32(at));
  checkSize("PNG", width, height);

  return {
    width,
    height,
    x,
    y,
    ms: 1000 * view.getUint16(20) / (view.getUint16(22) || 100),
    after: DISPOSALS[control[24]] ?? "keep",
    blends: control[25] === 1,
    decode: () => decodeRows(parts, { width, height }, format),
  };
}

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  if (bytes.length < 33) throw truncated("PNG");

  const size = { width: viewOf(bytes).getUint32(16), height: viewOf(bytes).getUint32(20) };
  checkSize("PNG", size.width, size.height);

  const chunks = chunksOf(bytes);
  const find = (wanted: string) => chunks.find(({ type }) => type === wanted)?.body;
  const format = {
    depth: bytes[24],
    kind: bytes[25],
    isInterlaced: bytes[28] === 1,
    palette: find("PLTE"),
    clear: find("tRNS"),
  };
  const layers: Layer[] = [];
  // Pixels that come before any frame's header are a still picture, for programs that cannot animate.
  const plain: Uint8Array[] = [];
  let parts = plain;

  for (const { type, body } of chunks) {
    if (type === "IDAT") parts.push(body);
    if (type === "fdAT") parts.push(body.subarray(4));
    if (type === "fcTL" && find("acTL")) {
      parts = [];
      layers.push(layerOf(body, parts, format));
    }
  }

  if (layers.length === 0) return still(await decodeRows(plain, size, format));
  const control = find("acTL")!;
  return await animation("PNG", size, layers, control.length >= 8 ? viewOf(control).getUint32(4) : 0);
}
