/** Deno's own decoders, which need no permission. Callers check the size first. */
import { FileError } from "../../support/errors.ts";
import { damaged, truncated } from "../../support/files.ts";
import { needDeno } from "../../support/runtime.ts";
import { type Gray, grayOf } from "./gray.ts";

/** Deno offers this to libraries. The standard way, through a canvas, encodes the picture again and copies it twice. */
const PIXELS = Symbol.for("Deno_bitmapData");

export async function decodeInRuntime(format: string, bytes: Uint8Array): Promise<Gray> {
  needDeno(`Reading ${format}`);
  let bitmap: ImageBitmap & { [PIXELS]?: () => Uint8Array };
  try {
    bitmap = await createImageBitmap(new Blob([bytes as Uint8Array<ArrayBuffer>]), { colorSpaceConversion: "none" });
  } catch (error) {
    if (/end of file|fill whole buffer|eof/i.test(String(error))) throw truncated(format);
    if (!/support/i.test(String(error))) throw damaged(format, error);

    const reason = `Deno cannot decode this kind of ${format}; convert it to PNG`;
    throw new FileError("unknown-format", reason, { cause: error });
  }

  const { width, height } = bitmap;
  const pixels = bitmap[PIXELS]?.();
  bitmap.close();
  if (!pixels) {
    throw new FileError("unreadable", `this Deno cannot decode ${format}; use Deno 2.9, or convert it to PNG`);
  }
  return grayOf(pixels, { width, height }, pixels.length / (width * height));
}
