/** The machine's own i2c-dev, spidev and GPIO devices. Each kind of bus loads only when it is used. */
import type { Backend, OpenRequest } from "../backend.ts";
import { share } from "../pool.ts";
import type { DeviceKind } from "./device.ts";
import { trimHeap } from "./libc.ts";
import { DeviceTurns, placeOf } from "./sharing/turns.ts";

function openTurns(
  deviceKind: DeviceKind,
  path: string,
  request: OpenRequest,
  stack: AsyncDisposableStack,
): DeviceTurns {
  return stack.use(new DeviceTurns(deviceKind, path, placeOf(request), request.turnOptions));
}

async function openBus(request: OpenRequest, stack: AsyncDisposableStack): Promise<Omit<Backend, "line">> {
  const { kind, unit } = request;
  if (kind === "i2c") {
    const { openI2c } = await import("./i2c/bus.ts");
    const path = `/dev/i2c-${unit}`;
    const bus = await share(stack, path, () => openI2c(path));
    const turns = openTurns("i2c", path, request, stack);
    return { bus: { ...bus, wires: bus, exclusively: (job) => turns.withWholeBus(job) }, turns };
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
  return { ...spi, turns: openTurns("spi", path, request, stack) };
}

export async function openBackend(request: OpenRequest, stack: AsyncDisposableStack): Promise<Backend> {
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
