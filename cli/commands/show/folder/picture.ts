/** The page that a picture file of a folder makes. */
import { limit } from "../../../../graphics/images/gray.ts";
import { loadImage, type Size } from "../../../../mod.ts";
import { FileError, messageOf } from "../../../../support/errors.ts";
import type { Contents } from "./contents.ts";

/** Decoding holds the display up, by about a tenth of a second for each. */
const MAX_MEGAPIXELS = 4;

/** It has no title, so that a picture that was made for the panel fills it. */
export async function pictureContents(bytes: Uint8Array, path: string, size: Size): Promise<Contents> {
  limit.megapixels = MAX_MEGAPIXELS;
  let problem: string | undefined;
  const warn = (message: string) => {
    problem ??= message;
  };

  try {
    const image = (await loadImage(bytes, { name: path, warn })).render(size, { fit: "crisp" });
    return { pages: [{ title: "", rows: [{ image }] }], problem };
  } catch (error) {
    const isUnfinished = error instanceof FileError && ["truncated", "damaged"].includes(error.kind);
    return { problem: messageOf(error), isUnfinished };
  }
}
