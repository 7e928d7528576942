/** The chunks of a PNG or an APNG. */
import { crc32 } from "node:zlib";
import { viewOf } from "../../../../support/bytes.ts";
import { damaged, truncated } from "../../../../support/files.ts";
import { pngChunks } from "../../containers.ts";
import { checkSize, type Decoded, still } from "../../gray.ts";
import { animation, type EncodedLayer } from "../../layers.ts";
import { decodeRows, type Format } from "./rows.ts";

const SIGNATURE = 8;
const FRAME_CONTROL = 26;
const DISPOSALS = ["keep", "clear", "restore"] as const;
/** The chunks that decide the picture. Damage elsewhere does not spoil it. */
const NEEDED = ["IHDR", "PLTE", "tRNS", "IDAT", "acTL", "fcTL", "fdAT"];

/** Some programs leave bytes after the last chunk. */
function chunksOf(bytes: Uint8Array): { type: string; body: Uint8Array }[] {
  const view = viewOf(bytes);
  const chunks = [];

  for (const { type, start, end } of pngChunks(bytes)) {
    if ((type === "IHDR") !== (start === SIGNATURE)) throw damaged("PNG", "its header is out of place");
    if (type === "IEND") return chunks;
    if (end > bytes.length || !NEEDED.includes(type)) continue;

    const checksum = crc32(bytes.subarray(start + 4, end - 4));
    if (checksum !== view.getUint32(end - 4)) throw damaged("PNG", "a checksum is wrong");
    chunks.push({ type, body: bytes.subarray(start + 8, end - 4) });
  }
  throw truncated("PNG");
}

function layerOf(control: Uint8Array, parts: Uint8Array[], format: Format): EncodedLayer {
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
  const layers: EncodedLayer[] = [];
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
