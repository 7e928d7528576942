/** A byte that is lost without an error. */
import { Emulator } from "../../../mock/mod.ts";
import { Display, getPanel } from "../../../mod.ts";
import { assertEquals } from "../../helpers/assert.ts";
import { ONE_FOR_EACH_CHIP, scribble } from "../../helpers/bench.ts";

const HEALED_AFTER = 4;
const UPDATES_CHECKED = 3;

/** Each draws one step, and gives the box that changed. Columns 38 to 47 are also scroll commands. */
const SCREENS = {
  "a growing bar"(canvas, step) {
    const box = { x: 10 + step, y: 8, width: 1, height: 8 };
    canvas.rect(box.x, box.y, box.width, box.height, { fill: true });
    return box;
  },
  "a counter": (canvas) => inverted(canvas, { x: 20, y: 16, width: 6, height: 8 }),
  "a tall figure": (canvas) => inverted(canvas, { x: 20, y: 0, width: 3, height: 32 }),
  "a moving figure": (canvas, step) => inverted(canvas, { x: 33 + 2 * step, y: 8 * (step % 2), width: 3, height: 24 }),
  "a counter after the picture has moved"(canvas, step) {
    if (step === 1) scribble(canvas);
    if (step === 2) canvas.scroll(0, -8);
    return inverted(canvas, { x: 20, y: 16, width: 6, height: 8 });
  },
};

function inverted(canvas, box) {
  canvas.rect(box.x, box.y, box.width, box.height, { fill: true, ink: "invert" });
  return box;
}

function isRight(glass, canvas, { x, y, width, height }) {
  const pixels = Array.from({ length: width * height }, (_, at) => [x + at % width, y + Math.floor(at / width)]);
  return pixels.every((pixel) => glass.getPixel(...pixel) === canvas.getPixel(...pixel));
}

/** Loses one byte of one update: any of its commands, or the first of a run of data. Says nothing if it has no such. */
async function heals(id, options, draw, lost) {
  const panel = getPanel(id);
  const emulator = new Emulator(panel);
  let countdown = -1;

  const hal = {
    writeCommand: (bytes) => emulator.writeCommand(bytes.filter(() => countdown-- !== 0)),
    writeData: (bytes) => emulator.writeData(countdown-- === 0 ? bytes.subarray(1) : bytes),
    setPin: (pin, high) => emulator.setPin(pin, high),
    delay: (ms) => emulator.delay(ms),
  };
  const display = await Display.open(hal, panel, options);

  for (let step = 0; step < lost.step + HEALED_AFTER + UPDATES_CHECKED; step++) {
    if (step === lost.step) countdown = lost.byte;
    const box = draw(display.canvas, step);
    await display.flush();

    if (countdown >= 0) return undefined;
    if (step >= lost.step + HEALED_AFTER && !isRight(emulator.picture(), display.canvas, box)) return false;
  }
  return true;
}

for (const id of [...ONE_FOR_EACH_CHIP, "sh1107-128x128"]) {
  Deno.test(`on ${id}, whatever keeps changing is right within four updates of a lost byte`, async () => {
    const unhealed = [];
    for (const options of [{}, { pageMode: true }]) {
      for (const [name, draw] of Object.entries(SCREENS)) {
        for (let step = 0; step < 5; step++) {
          for (let byte = 0; byte < 16; byte++) {
            const healed = await heals(id, options, draw, { step, byte });
            if (healed === undefined) break;
            if (!healed) unhealed.push(`${JSON.stringify(options)} ${name}: byte ${byte} of update ${step}`);
          }
        }
      }
    }
    assertEquals(unhealed, []);
  });
}
