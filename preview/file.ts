import type { Bitmap } from "../graphics/bitmap.ts";
import { checkRange } from "../support/checks.ts";
import { invalid, OledError } from "../support/errors.ts";
import { reasonOf } from "../support/files.ts";
import * as encoders from "./encoders.ts";

/** A GIF keeps the last frames of a longer run, so that an endless one takes constant memory. */
const MAX_FRAMES = 3000;
const LAST_FRAME_MS = 100;

/** Saves the glass: its last picture as PNG or PBM, or all its pictures as GIF. */
export class FileViewer {
  readonly #path: string;
  readonly #scale: number;
  readonly #format: string;
  readonly #shots: { bitmap: Bitmap; at: number }[] = [];

  constructor(path: string, scale = 1) {
    this.#format = /\.(png|gif|pbm)$/i.exec(path)?.[1].toLowerCase() ?? "";
    if (!this.#format) throw invalid(`Cannot tell the format of ${path}: end its name in .png, .gif or .pbm`);

    this.#path = path;
    this.#scale = checkRange("scale", scale, [1, 32]);
  }

  show(bitmap: Bitmap): void {
    if (this.#format !== "gif") return;

    this.#shots.push({ bitmap, at: performance.now() });
    if (this.#shots.length > MAX_FRAMES) this.#shots.shift();
  }

  async finish(glass: Bitmap): Promise<void> {
    const bytes = await this.#encode(glass);
    try {
      await Deno.writeFile(this.#path, bytes);
    } catch (cause) {
      if (cause instanceof Deno.errors.NotCapable) {
        throw new OledError("permission", `Deno may not write ${this.#path}: run with --allow-write`, { cause });
      }
      const reason = reasonOf(cause);
      throw new OledError("io", `Cannot write ${this.#path} (${reason}): check its folder and permissions`, { cause });
    }
  }

  #encode(glass: Bitmap): Uint8Array | Promise<Uint8Array> {
    if (this.#format !== "gif") return encoders[this.#format as "png" | "pbm"](glass, this.#scale);

    if (this.#shots.length === 0) this.show(glass);
    const end = Math.max(performance.now(), this.#shots.at(-1)!.at + LAST_FRAME_MS);
    const frames = this.#shots.map(({ bitmap, at }, index) => ({
      bitmap,
      ms: (this.#shots[index + 1]?.at ?? end) - at,
    }));
    return encoders.gif(frames, this.#scale);
  }
}
