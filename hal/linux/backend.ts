import { invalid } from "../../support/errors.ts";
import { queueFor } from "../../support/queue.ts";
import type { Line } from "../adapter.ts";
import type { Backend, Request } from "../backend.ts";
import { CONTROL_LINES, parallelAdapter, type ParallelKind, restingLevels } from "../framing/parallel.ts";
import { spiHal } from "../framing/spi.ts";
import { threeWire } from "../framing/three_wire.ts";
import type { Adapter } from "../hal.ts";
import { share } from "../sharing.ts";
import { type LineName, required } from "../wiring.ts";
import { GpioLines, locate } from "./gpio/lines.ts";
import { openI2c } from "./i2c.ts";
import { openSpi } from "./spi.ts";

function openLine(name: LineName, stack: AsyncDisposableStack): Promise<Line> {
  const { path, offset } = locate(String(name));
  return share(stack, `${path}:${offset}`, () => {
    const lines = new GpioLines(path, [offset]);
    let level: boolean | undefined;

    return {
      set: (high: boolean) =>
        queueFor(lines).run(async () => {
          if (level === high) return;

          level = undefined;
          await lines.hold(high);
          level = high;
        }),
      [Symbol.dispose]: () => lines[Symbol.dispose](),
    };
  });
}

async function openSerial(request: Request, stack: AsyncDisposableStack): Promise<Adapter> {
  const dcName = request.kind === "spi" ? required(request, "dc") : undefined;
  const path = `/dev/spidev${request.unit}`;
  const hz = request.hz ?? 1e6;
  const spi = stack.use(openSpi(path, hz));
  const cs = request.cs === undefined ? undefined : await openLine(request.cs, stack);

  await cs?.set(true);
  // Panels with a line each for CS# hear everything on the bus while it is low, so all take turns.
  const turns = await share(stack, path.replace(/\.\d+$/, ""), () => new DisposableStack());
  const write = (bytes: Uint8Array) =>
    queueFor(turns).run(async () => {
      await cs?.set(false);
      await spi.write(bytes).finally(() => cs?.set(true));
    });

  if (dcName === undefined) return threeWire({ write, maxWrite: spi.maxWrite });
  return spiHal({ write, maxWrite: spi.maxWrite, hz, dc: await openLine(dcName, stack) });
}

async function openParallel(kind: ParallelKind, request: Request, stack: AsyncDisposableStack): Promise<Adapter> {
  if (request.data?.length !== 8) {
    throw invalid(`Bus ${kind} needs the eight lines for D0 to D7: pass them as --data 4,5,6,7,8,9,10,11`);
  }

  for (const line of ["dc", kind === "8080" ? "wr" : "rd"] as const) required(request, line);
  const wired = [...request.data, ...CONTROL_LINES.map((line) => request[line])]
    .flatMap((name, bit) => name === undefined ? [] : [{ ...locate(String(name)), bit }]);
  const { path } = wired[0];

  if (wired.some((line) => line.path !== path)) {
    throw invalid(`Bus ${kind} changes its lines together: choose them all from one GPIO chip`);
  }

  const lines = stack.use(new GpioLines(path, wired.map(({ offset }) => offset)));
  const onWired = (levels: number) => wired.reduce((bits, { bit }, index) => bits | (levels >> bit & 1) << index, 0);
  await lines.drive(onWired(restingLevels(kind)));
  return parallelAdapter(kind, (steps) => lines.play(steps.map(onWired)));
}

function openBus(request: Request, stack: AsyncDisposableStack): Promise<Backend["bus"]> {
  const { kind, unit } = request;
  if (kind === "i2c") return share(stack, `/dev/i2c-${unit}`, () => openI2c(`/dev/i2c-${unit}`));
  if (kind === "8080" || kind === "6800") return openParallel(kind, request, stack);
  return openSerial(request, stack);
}

/** The machine's own i2c-dev, spidev and GPIO devices. */
export async function openBackend(request: Request, stack: AsyncDisposableStack): Promise<Backend> {
  return { bus: await openBus(request, stack), line: (name) => openLine(name, stack) };
}
