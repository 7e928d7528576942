import { readAll } from "../../graphics/files.ts";
import { pause } from "../../hal/clock.ts";
import { checkRange } from "../../hal/errors.ts";
import { FileError, type Frame, type Image, loadImage, readFrames } from "../../mod.ts";
import { positive } from "../args.ts";
import type { Command } from "../command.ts";
import { DRAWING, type Flags, IMAGE } from "../flags.ts";
import { piped, STDIN } from "../input.ts";
import { canvasFor, isTimed, isWatched, renderOptions } from "../options.ts";
import { keepRunning } from "../session.ts";

/** Further behind than this, the source has paused, and the timetable starts again instead of rushing. */
const MAX_LAG_MS = 1000;

/** An iterator's first value, and all of its values again. */
async function peek<T>(values: AsyncIterable<T>): Promise<[T | undefined, AsyncIterable<T>]> {
  const rest = values[Symbol.asyncIterator](), first = await rest.next();
  async function* all() {
    for (let next = first; !next.done; next = await rest.next()) yield next.value;
  }
  return [first.value, all()];
}

function framesOfFile(image: Image, flags: Flags): Iterable<Frame> {
  const frames = [...image.frames(canvasFor(flags), renderOptions(flags))];
  const plays = flags.loops ?? (isWatched(flags) && frames.length > 1 ? image.plays : 1);
  return (function* () {
    for (let play = 0; play < plays; play++) yield* frames;
  })();
}

async function framesOfInput(flags: Flags): Promise<Iterable<Frame> | AsyncIterable<Frame>> {
  const [head, input] = await peek(piped("a GIF"));
  if (head && !/^\s*P/.test(new TextDecoder().decode(head.subarray(0, 8)))) {
    return framesOfFile(await loadImage(await readAll(input), { name: STDIN }), flags);
  }
  const { width, height } = canvasFor(flags);
  // The first frame is read before the panel is touched, so that bad input leaves its picture alone.
  const [first, bitmaps] = await peek(readFrames(input, { width, height, name: STDIN, ...renderOptions(flags) }));
  if (!first) throw new FileError("empty", `${STDIN}: it is empty; pipe in PBM or PGM frames, or name a GIF`);
  return (async function* () {
    for await (const bitmap of bitmaps) yield { bitmap, ms: 0 };
  })();
}

export const command: Command = {
  usage: "[FILE]",
  words: [0, 1],
  example: "ffmpeg -re -i film.mp4 -vf scale=128:-1 -f image2pipe -c:v pgm - | oled play --bus spi:0.0 --dc 24",
  flags: ["fps", "loops", ...IMAGE, ...DRAWING],
  async run({ words: [path = "-"], flags }) {
    const fps = positive("fps", flags.fps), timed = isTimed(flags), watched = isWatched(flags);
    if (flags.loops !== undefined) checkRange("--loops", flags.loops, [1, 1e9]);
    const frames = path === "-" ? await framesOfInput(flags) : framesOfFile(await loadImage(path), flags);
    await keepRunning(flags, async (screen, signal) => {
      let due = performance.now();
      for await (const frame of frames) {
        if (signal.aborted) return;
        const ms = !timed ? 0 : fps ? 1000 / fps : frame.ms;
        if (performance.now() - due > MAX_LAG_MS) due = performance.now();
        due += ms;
        screen.canvas.blit(frame.bitmap);
        // A frame whose time is already over is dropped, so that a slow bus does not slow the film.
        if (ms === 0 || performance.now() < due || !watched) await screen.flush();
        if (ms > 0) await pause(due - performance.now(), signal);
      }
      await screen.flush();
    });
  },
};
