import { FileError } from "../../../support/errors.ts";
import { viewOf } from "../../../support/bytes.ts";
import { truncated } from "../../../support/files.ts";
import { END_OF_JPEG, jpegSegments } from "../containers.ts";
import { checkSize, type Decoded, still } from "../gray.ts";
import { decodeInRuntime } from "../runtime.ts";

const START_OF_SCAN = 0xda;

/** Checks the size, and that the file is whole: the decoder would make the missing part grey. Gives its length. */
function inspect(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  let isInHeader = true;

  for (const { type, start, end } of jpegSegments(bytes)) {
    if (type === END_OF_JPEG) return end;
    if (type === START_OF_SCAN) isInHeader = false;
    if (!isInHeader || start + 9 > bytes.length) continue;

    if (type >= 0xc0 && type <= 0xc2) checkSize("JPEG", view.getUint16(start + 7), view.getUint16(start + 5));
    if (type === 0xc3 || type >= 0xc9 && type <= 0xcb) {
      throw new FileError("unknown-format", "lossless and arithmetic JPEG are not supported; save it as PNG");
    }
  }
  throw truncated("JPEG");
}

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  // The decoder can stumble over another picture behind this one.
  const alone = bytes.subarray(0, inspect(bytes));
  return { ...still(await decodeInRuntime("JPEG", alone)), lossy: true };
}
