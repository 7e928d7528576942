/** The machine's own i2c-dev, spidev and GPIO devices. Each kind of bus loads only when it is used. */
import type { Backend, Request } from "../backend.ts";
import { share } from "../sharing.ts";
import { trimHeap } from "./libc.ts";

async function openBus(request: Request, stack: AsyncDisposableStack): Promise<Backend["bus"]> {
  const { kind, unit } = request;
  if (kind === "i2c") {
    const { openI2c } = await import("./i2c/bus.ts");
    return await share(stack, `/dev/i2c-${unit}`, () => openI2c(`/dev/i2c-${unit}`));
  }

  if (kind === "8080" || kind === "6800") {
    const { openParallel } = await import("./parallel.ts");
    return openParallel(kind, request, stack);
  }

  const { openSpi } = await import("./spi.ts");
  return await openSpi(request, stack);
}

export async function openBackend(request: Request, stack: AsyncDisposableStack): Promise<Backend> {
  const bus = await openBus(request, stack);
  trimHeap();

  return {
    bus,
    async line(name) {
      const { openLine } = await import("./gpio/lines.ts");
      return await openLine(name, stack);
    },
  };
}
