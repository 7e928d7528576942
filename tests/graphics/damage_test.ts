import fc from "fast-check";
import { Bitmap, FileError, loadFont, loadImage, readFrames } from "../../mod.ts";
import { assert } from "../helpers/assert.ts";
import { scribble, SEEDED } from "../helpers/bench.ts";
import { BDF, everyFormat, HEX, PSF1, PSF2, utf8 } from "./samples.ts";

const SIZE = { width: 16, height: 16 };

/** A few bytes changed, added or removed, and perhaps the end cut off. */
function damaged(file) {
  const edit = fc.tuple(
    fc.nat(file.length - 1),
    fc.nat(2),
    fc.array(fc.oneof(fc.nat(255), fc.constantFrom(0, 255, 10, 45, 57)), { maxLength: 2 }),
  );
  return fc.tuple(fc.array(edit, { maxLength: 3 }), fc.option(fc.nat(file.length), { freq: 2 })).map(([edits, end]) =>
    Uint8Array.from(
      edits.reduce((bytes, [at, gone, added]) => bytes.toSpliced(at, gone, ...added), [...file]).slice(
        0,
        end ?? undefined,
      ),
    )
  );
}

function survives(name, file, read) {
  const check = (bytes) => read(bytes).then(() => {}, (error) => assert(error instanceof FileError, error.stack));
  Deno.test(`a damaged ${name} is read or refused with a FileError`, () =>
    fc.assert(fc.asyncProperty(damaged(file), check), { ...SEEDED, numRuns: 300 }));
}

const images = await everyFormat(scribble(new Bitmap(16, 8)));
for (const [name, file] of Object.entries(images)) {
  survives(name, file, async (bytes) => [...(await loadImage(bytes)).frames(SIZE)]);
}
survives(
  "stream",
  Uint8Array.of(...images.PBM, ...images.PGM),
  (bytes) => Array.fromAsync(readFrames(ReadableStream.from([bytes]), SIZE)),
);
for (const [name, file] of Object.entries({ BDF: utf8(BDF), ".hex": utf8(HEX), PSF1, PSF2 })) {
  survives(
    `${name} font`,
    file,
    async (bytes) => new Bitmap(16, 16).text("я日x", 0, 0, { font: await loadFont(bytes) }),
  );
}
