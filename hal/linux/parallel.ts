/** The 8080 and 6800 buses on GPIO lines. */
import { invalid } from "../../support/errors.ts";
import type { Inputs } from "../adapter.ts";
import type { Backend, OpenRequest } from "../backend.ts";
import { CONTROL_LINES, parallelAdapter, type ParallelKind, restingLevels } from "../framing/parallel.ts";
import { required } from "../wiring.ts";
import { locate } from "./gpio/chips.ts";
import { GpioLines } from "./gpio/lines.ts";
import { shouldYield, yieldToEventLoop } from "./libc.ts";

/** Reading the time costs as much as a step, so it is read only this often. */
const STEPS_PER_CHECK = 32;

export function openParallel(
  kind: ParallelKind,
  request: OpenRequest,
  stack: AsyncDisposableStack,
): Omit<Backend, "line"> {
  if (request.data?.length !== 8) {
    throw invalid(`Bus ${kind} needs the eight lines for D0 to D7: pass them as --data 4,5,6,7,8,9,10,11`);
  }
  required(request, "dc");
  required(request, kind === "8080" ? "wr" : "rd");

  const names = [...request.data, ...CONTROL_LINES.map((line) => request[line])];
  const wired = names.flatMap((name, bit) => name === undefined ? [] : [{ ...locate(String(name)), bit }]);
  const { path } = wired[0];
  if (wired.some((line) => line.path !== path)) {
    throw invalid(`Bus ${kind} changes its lines together: choose them all from one GPIO chip`);
  }

  // For each step, the same levels without the bits of lines that are not wired.
  const onWired = new Uint16Array(1 << names.length)
    .map((_, step) => wired.reduce((bits, { bit }, index) => bits | (step >> bit & 1) << index, 0));
  const lines = stack.use(new GpioLines(path, wired.map(({ offset }) => offset)));
  const inputs: Inputs = {
    lower: () => Promise.try(() => lines.move(0)),
    restore: () => Promise.try(() => lines.move(onWired[restingLevels(kind)])),
  };

  const bus = parallelAdapter(kind, async (steps) => {
    for (let index = 0; index < steps.length; index++) {
      if (index % STEPS_PER_CHECK === 0 && shouldYield(0)) await yieldToEventLoop();
      lines.move(onWired[steps[index]]);
    }
  });
  return { bus, inputs };
}
