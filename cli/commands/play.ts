import { startsFile } from "../../graphics/images/containers.ts";
import { decoderFor, isLongEnough } from "../../graphics/images/decode.ts";
import { filesIn, peek, sniff } from "../../graphics/images/streams.ts";
import { FileError, type Frame, loadImage, readFrames } from "../../mod.ts";
import { concat } from "../../support/bytes.ts";
import { checkRange } from "../../support/checks.ts";
import { pause } from "../../support/clock.ts";
import { parseSource, withFileName } from "../../support/files.ts";
import type { Command } from "../command.ts";
import { DRAWING, type Flags, IMAGE } from "../flags/flags.ts";
import { arrayOptions, canvasFor, isTimed, isWatched, renderOptions } from "../flags/options.ts";
import { positive } from "../flags/parse.ts";
import { isStdin, piped, readWhole, STDIN } from "../input.ts";
import { report } from "../printing/output.ts";
import { keepRunning } from "../session.ts";
import { warnIfBlank } from "./still.ts";

/** Further behind than this, the source has paused, and the timetable starts again instead of rushing. */
const MAX_LAG_MS = 1000;
/** A stream that is silent for this long after its first picture is a live one, and not a single file. */
const TIMEOUT_MS = 250;
/** For a file of several pictures, which states no rate. This is ffmpeg's. */
const FILM_MS = 40;

type Frames = Iterable<Frame> | AsyncIterable<Frame>;

function* repeated(frames: readonly Frame[], plays: number): Generator<Frame> {
  for (let play = 0; play < plays; play++) yield* frames;
}

async function framesOfImage(bytes: Uint8Array, name: string, flags: Flags): Promise<Frames> {
  const image = await loadImage(bytes, { ...arrayOptions(flags), name, warn: report });
  const frames = [...image.frames(canvasFor(flags), renderOptions(flags))];
  warnIfBlank(name, image, frames.map(({ bitmap }) => bitmap), renderOptions(flags));
  return repeated(frames, flags.loops ?? (isWatched(flags) && frames.length > 1 ? image.plays : 1));
}

/** The first frame is read before the panel is touched, so that bad input leaves its picture alone. */
async function framesOfStream(
  input: AsyncIterable<Uint8Array>,
  name: string,
  flags: Flags,
): Promise<AsyncIterable<Frame>> {
  const { width, height } = canvasFor(flags);
  const options = { ...renderOptions(flags), width, height, name, warn: report };
  const { first, all: bitmaps } = await peek(readFrames(input, options));
  if (first.length === 0) {
    throw new FileError("empty", `${name}: it is empty; pipe in JPEG, PNG or PGM frames, or name a GIF`);
  }

  return (async function* () {
    for await (const bitmap of bitmaps) yield { bitmap, ms: 0 };
  })();
}

async function framesOfFile(path: string, flags: Flags): Promise<Frames> {
  const bytes = await parseSource(path, path, (bytes) => bytes);
  const files = startsFile(bytes) ? await Array.fromAsync(filesIn(ReadableStream.from([bytes]), () => {})) : [];
  if (files.length < 2) return await framesOfImage(bytes, path, flags);

  const stream = await framesOfStream(ReadableStream.from([bytes]), path, flags);
  return repeated(await Array.fromAsync(stream, ({ bitmap }) => ({ bitmap, ms: FILM_MS })), flags.loops ?? 1);
}

/** Raw video never ends, so its start must be enough to refuse it. */
async function wholeFile(input: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const { first, all } = await peek(input, (parts) => isLongEnough(concat(parts)));
  await parseSource(concat(first), STDIN, decoderFor);
  return await readWhole(all);
}

async function framesOfInput(flags: Flags): Promise<Frames> {
  const { kind, head, all: input } = await sniff(piped("a GIF"));
  if (kind === "other") return await framesOfImage(await wholeFile(input), STDIN, flags);
  if (kind !== "files") return await framesOfStream(input, STDIN, flags);

  const files = filesIn(input, (message) => report(`${STDIN}: ${message}`));
  const first = await files.next().catch((error) => Promise.reject(withFileName(STDIN, error)));
  const second = files.next();
  const timer = new AbortController();
  const soon = await Promise.race([second, pause(TIMEOUT_MS, timer.signal)]);
  timer.abort();
  if (soon?.done) return await framesOfImage(first.value ?? head, STDIN, flags);

  async function* all(): AsyncGenerator<Uint8Array> {
    yield first.value;
    for (let next = await second; !next.done; next = await files.next()) yield next.value;
  }

  return await framesOfStream(all(), STDIN, flags);
}

export const command: Command = {
  usage: "[FILE]",
  example: "ffmpeg -re -i film.mp4 -vf scale=128:-1 -f image2pipe -c:v pgm - | oled play --bus spi:0.0 --dc 24",
  flags: ["fps", "loops", ...IMAGE, ...DRAWING],
  async run({ words: [path = "-"], flags }) {
    const fps = positive("fps", flags.fps);
    const timed = isTimed(flags);

    if (flags.loops !== undefined) checkRange("--loops", flags.loops, [1, 1e9]);

    const frames = isStdin(path) ? await framesOfInput(flags) : await framesOfFile(path, flags);
    // A stream states no times, so its frames keep those at which they came.
    const isLive = Symbol.asyncIterator in frames && fps === undefined;

    await keepRunning(flags, async (display, { signal, clock }) => {
      let due = clock.now();
      for await (const frame of frames) {
        if (signal.aborted) return;

        const asked = fps ? 1000 / fps : frame.ms;
        const ms = timed ? asked : 0;
        if (clock.now() - due > MAX_LAG_MS) due = clock.now();
        due += ms;
        display.canvas.blit(frame.bitmap);

        // A frame whose time is already over is dropped, so that a slow bus does not slow the film.
        if (ms === 0 || clock.now() < due) await display.flush();
        // Even frames that take no time leave room for signals, and for the end of --for.
        if (!isLive) await pause(Math.max(due - clock.now(), 0.001), signal, clock);
      }
      await display.flush();
    }, { isLive });
  },
};
