import { Bitmap } from "../graphics/bitmap.ts";
import { decodeText } from "../support/encoding.ts";
import { messageOf } from "../support/errors.ts";
import { isDeno } from "../support/runtime.ts";
import { assertPicture } from "./assert_picture.ts";

/** Node's and Bun's test runners pass no arguments on to a test. */
const UPDATING = isDeno ? "deno test --allow-read --allow-write -- --update" : "UPDATE_SNAPSHOTS=1 npm test";
const HOW_TO_UPDATE = `run "${UPDATING}", or pass { update: true }`;

function isUpdating(): boolean {
  if (isDeno) return Deno.args.includes("--update");
  return process.argv.includes("--update") || process.env.UPDATE_SNAPSHOTS === "1";
}

/**
 * Throws unless the glass shows the picture that a file holds as ASCII art, and draws the difference.
 *
 * @param options `update` writes the file instead. It defaults to whether the program was given `--update`
 * or, outside Deno, `UPDATE_SNAPSHOTS=1`.
 */
export async function assertSnapshot(
  actual: { picture(): Bitmap } | Bitmap,
  file: string | URL,
  options: { update?: boolean } = {},
): Promise<void> {
  const { update = isUpdating() } = options;
  const { mkdir, readFile, writeFile } = await import("node:fs/promises");
  const shown = actual instanceof Bitmap ? actual : actual.picture();

  if (update) {
    const { dirname } = await import("node:path");
    await mkdir(file instanceof URL ? new URL(".", file) : dirname(file), { recursive: true });
    return await writeFile(file, `${shown}\n`);
  }

  const bytes = await readFile(file).catch((error) => {
    throw error.code === "ENOENT" ? new Error(`There is no snapshot ${file}. To make it, ${HOW_TO_UPDATE}`) : error;
  });
  try {
    assertPicture(shown, Bitmap.from(decodeText(bytes).text));
  } catch (error) {
    throw new Error(`${messageOf(error)}\nIf the picture is right, update ${file}: ${HOW_TO_UPDATE}`);
  }
}
