import { truncated, viewOf } from "../../../support/files.ts";
import { checkSize, type Decoded, still } from "../gray.ts";
import { decodeInRuntime } from "../runtime.ts";

const OS2_HEADER = 12;
const ALPHA_MASK = 66;

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  const view = viewOf(bytes);
  const isOs2 = bytes[14] === OS2_HEADER;
  if (bytes.length < (isOs2 ? 26 : 54)) throw truncated("BMP");

  if (isOs2) checkSize("BMP", view.getUint16(18, true), view.getUint16(20, true));
  else checkSize("BMP", view.getInt32(18, true), Math.abs(view.getInt32(22, true)));
  if (!isOs2 && view.getUint32(10, true) + view.getUint32(34, true) > bytes.length) throw truncated("BMP");

  const gray = await decodeInRuntime("BMP", bytes);
  if (!gray.alpha || gray.alpha.some(Boolean)) return still(gray);

  // Some programs declare alpha and leave all of it zero.
  return still(await decodeInRuntime("BMP", new Uint8Array(bytes).fill(0, ALPHA_MASK, ALPHA_MASK + 4)));
}
