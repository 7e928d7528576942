import { FileError } from "../../../support/errors.ts";
import { truncated, viewOf } from "../../../support/files.ts";
import { checkSize, type Decoded, still } from "../gray.ts";
import { decodeInRuntime } from "../runtime.ts";

const START_OF_SCAN = 0xda;

/** Checks the size, and that the file is whole: the decoder would make the missing part grey. */
function inspect(bytes: Uint8Array): void {
  const view = viewOf(bytes);
  let at = 2;

  while (at + 9 <= bytes.length && bytes[at + 1] !== START_OF_SCAN) {
    if (bytes[at] !== 0xff || bytes[at + 1] === 0xff) {
      at++;
      continue;
    }

    const marker = bytes[at + 1];
    if (marker >= 0xc0 && marker <= 0xc2) {
      checkSize("JPEG", view.getUint16(at + 7), view.getUint16(at + 5));
    } else if (marker === 0xc3 || marker >= 0xc9 && marker <= 0xcb) {
      throw new FileError("unknown-format", "lossless and arithmetic JPEG are not supported; save it as PNG");
    }
    at += 2 + view.getUint16(at + 2);
  }

  for (at = bytes.indexOf(0xff, at); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    if (bytes[at + 1] === 0xd9) return;
  }
  throw truncated("JPEG");
}

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  inspect(bytes);
  return { ...still(await decodeInRuntime("JPEG", bytes)), lossy: true };
}
