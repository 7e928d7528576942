/** The machine's own i2c-dev, spidev and GPIO devices. Each kind of bus loads only when it is used. */
import type { Backend, Request } from "../backend.ts";
import type { Turns } from "../hal.ts";
import { share } from "../sharing.ts";
import type { Family } from "./device.ts";
import { trimHeap } from "./libc.ts";

async function openTurns(family: Family, path: string, request: Request, stack: AsyncDisposableStack): Promise<Turns> {
  const { DeviceTurns, placeOf } = await import("./sharing/turns.ts");
  return stack.use(new DeviceTurns(family, path, placeOf(request), request.turnOptions));
}

async function openBus(request: Request, stack: AsyncDisposableStack): Promise<Omit<Backend, "line">> {
  const { kind, unit } = request;
  if (kind === "i2c") {
    const { openI2c } = await import("./i2c/bus.ts");
    const path = `/dev/i2c-${unit}`;
    const bus = await share(stack, path, () => openI2c(path));
    return { bus, turns: await openTurns("i2c", path, request, stack) };
  }

  if (kind === "8080" || kind === "6800") {
    const { openParallel } = await import("./parallel.ts");
    return openParallel(kind, request, stack);
  }

  const { openSpi } = await import("./spi.ts");
  const path = `/dev/spidev${unit}`;
  const spi = await openSpi(path, request, stack);
  // A D/C or CS# line already keeps other programs out.
  if (kind === "spi" || request.cs !== undefined) return spi;
  return { ...spi, turns: await openTurns("spi", path, request, stack) };
}

export async function openBackend(request: Request, stack: AsyncDisposableStack): Promise<Backend> {
  const opened = await openBus(request, stack);
  trimHeap();

  return {
    ...opened,
    async line(name) {
      const { openLine } = await import("./gpio/lines.ts");
      return await openLine(name, stack);
    },
  };
}
