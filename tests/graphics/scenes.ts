/** Seeded drawings that use every shape, ink and text option, partly off the edge and under clips. */
import fc from "fast-check";

const place = fc.oneof(
  { weight: 12, arbitrary: fc.integer({ min: -80, max: 360 }).map((quarters) => quarters / 4) },
  { weight: 1, arbitrary: fc.constantFrom(-1e9, 1e9, 4e15) },
);
const side = fc.integer({ min: -3, max: 70 });
const angle = fc.oneof(fc.integer({ min: -16, max: 16 }).map((step) => 45 * step), fc.integer({ min: -400, max: 800 }));
const ink = fc.constantFrom("lit", "dark", "invert");
const style = { fill: fc.boolean(), ink };
const box = { x: place, y: place, width: side, height: side };
const text = fc.string({ unit: fc.constantFrom(..."Ag j-1.  \t\néΩ→\u0301\u0308\u00ad\u0081漢"), maxLength: 30 });
const textStyle = { scale: fc.constantFrom(1, 1, 2, 3), ink };
const layout = {
  width: side,
  height: side,
  align: fc.constantFrom("left", "center", "right"),
  verticalAlign: fc.constantFrom("top", "middle", "bottom"),
  wrap: fc.boolean(),
  ellipsis: fc.boolean(),
};
const art = fc.array(fc.string({ unit: fc.constantFrom("#", "."), size: "medium" }), { maxLength: 20, size: "max" })
  .map((rows) => rows.join("\n"));
const call = (method, ...args) => fc.tuple(fc.constant(method), ...args);

const STEP = fc.oneof(
  call("setPixel", place, place, fc.boolean()),
  call("line", place, place, place, place, fc.record({ ink })),
  call("rect", place, place, side, side, fc.record({ ...style, radius: fc.nat(9) })),
  call("ellipse", place, place, side, side, fc.record(style)),
  call("arc", place, place, side, fc.record({ ...style, from: angle, to: angle })),
  call("polygon", fc.array(fc.tuple(place, place)), fc.record(style)),
  call("progressBar", fc.nat(12).map((tenths) => tenths / 10), fc.record({ ...box, ink })),
  call("sparkline", fc.array(side, { maxLength: 150, size: "max" }), fc.record({ ...box, ...style })),
  call("text", text, place, place, fc.record({ ...textStyle, ...layout }, { requiredKeys: [] })),
  call("marquee", text, place, place, fc.record({ ...textStyle, offset: place, width: side })),
  call("scroll", fc.integer({ min: -9, max: 9 }), fc.integer({ min: -9, max: 9 })),
  call("blit", art, place, place, fc.record({ transparent: fc.boolean(), ink, mask: art }, { requiredKeys: [] })),
  call("console", text),
);

const SCENE = fc.array(fc.record({ step: STEP, clip: fc.option(fc.record(box), { freq: 2 }) }), { minLength: 6 });

function draw({ Bitmap, TextConsole }, canvas, [method, first, ...rest]) {
  if (method === "console") return new TextConsole(canvas).write(first.repeat(4));
  if (method !== "blit") return canvas[method](first, ...rest);

  const [x, y, options] = rest;
  canvas.blit(Bitmap.from(first), x, y, { ...options, mask: options.mask ? Bitmap.from(options.mask) : undefined });
}

/** The picture after each step of `count` scenes, as drawn by `graphics`, which is any version of that module. */
export function* pictures(graphics, count) {
  for (const scene of fc.sample(SCENE, { seed: 1306, numRuns: count })) {
    const canvas = new graphics.Bitmap(75, 45);

    for (const { step, clip } of scene) {
      if (clip) canvas.clip(clip, () => draw(graphics, canvas, step));
      else draw(graphics, canvas, step);
      yield { step, clip, bytes: canvas.bytes };
    }
  }
}
