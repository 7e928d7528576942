import { viewOf } from "../../../support/bytes.ts";
import { truncated } from "../../../support/files.ts";
import { bmpSize, isOs2Bmp } from "../containers.ts";
import { checkSize, type Decoded, still } from "../gray.ts";
import { decodeInRuntime } from "../runtime.ts";

const ALPHA_MASK = 66;

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  const view = viewOf(bytes);
  const isOs2 = isOs2Bmp(bytes);
  if (bytes.length < (isOs2 ? 26 : 54)) throw truncated("BMP");

  const { width, height } = bmpSize(bytes);
  checkSize("BMP", width, height);
  if (!isOs2 && view.getUint32(10, true) + view.getUint32(34, true) > bytes.length) throw truncated("BMP");

  const gray = await decodeInRuntime("BMP", bytes);
  if (!gray.alpha || gray.alpha.some(Boolean)) return still(gray);

  // Some programs declare alpha and leave all of it zero.
  return still(await decodeInRuntime("BMP", new Uint8Array(bytes).fill(0, ALPHA_MASK, ALPHA_MASK + 4)));
}
