import { chunks } from "../../../support/bytes.ts";
import { adapterFrom, spiInputs } from "../../adapter.ts";
import type { Backend, OpenRequest } from "../../backend.ts";
import { MAX_I2C_HZ } from "../../framing/i2c_bus.ts";
import { packNineBit } from "../../framing/three_wire.ts";
import { share } from "../../pool.ts";
import type { LineName } from "../../wiring.ts";
import { checkSameBus } from "../bridge.ts";
import { findBridge } from "../find.ts";
import { ftdiI2c } from "./i2c.ts";
import { type Batch, Mpsse, WRITE_BYTES } from "./mpsse.ts";

/** A change of D/C and the head of a write, in bytes of USB. */
const TRANSFER_OVERHEAD = 6;

function shiftOut(batch: Batch, bytes: Uint8Array): void {
  for (const chunk of chunks(bytes, 65536)) {
    batch.bytes.push(WRITE_BYTES, chunk.length - 1 & 0xff, chunk.length - 1 >> 8);
    for (const byte of chunk) batch.bytes.push(byte);
  }
}

/** SPI on D0 (clock) and D1 (data). Pin changes run in order with the bytes, so a whole frame is one transfer. */
async function ftdiSpi(mpsse: Mpsse, request: OpenRequest): Promise<Omit<Backend, "line">> {
  const { kind, hz = 1e6, cs: csName = "D3" } = request;
  const dcName = kind === "spi" ? request.dc ?? "D4" : undefined;
  mpsse.adopt(mpsse.spare.usedBy(request, csName, dcName));

  const cs = mpsse.spare.number(csName);
  const dc = dcName === undefined ? undefined : mpsse.spare.number(dcName);
  const inputs = spiInputs({
    cs: await mpsse.spare.line(csName),
    dc: dcName === undefined ? undefined : await mpsse.spare.line(dcName),
  });

  const bus = adapterFrom({
    busKind: kind,
    cost: (bytes) => bytes + (dc === undefined ? 0 : TRANSFER_OVERHEAD),
    async writeFrame(transfers) {
      const clocks = transfers.reduce((sum, { bytes }) => sum + 9 * bytes.length, 0);
      await mpsse.run((batch) => {
        batch.bytes.push(...mpsse.clock(hz));
        mpsse.setPin(batch, cs, false);

        if (dc === undefined) {
          shiftOut(batch, packNineBit(transfers));
        } else {
          for (const { kind, bytes } of transfers) {
            mpsse.setPin(batch, dc, kind === "data");
            shiftOut(batch, bytes);
          }
        }
        mpsse.setPin(batch, cs, true);
      }, 1000 * clocks / hz);
    },
  });
  return { bus, inputs, hz: mpsse.nearestHz(hz) };
}

/** An FT232H, FT2232H or FT4232H. */
export async function openBackend(request: OpenRequest, stack: AsyncDisposableStack): Promise<Backend> {
  const { device, key } = await findBridge("ft232h", request);
  const channel = request.unit === "b" ? 1 : 0;
  const bus = request.kind === "i2c" ? "I2C" : "SPI";
  const mpsse = await share(stack, `${key} ${channel}`, () => Mpsse.open(device, channel, bus));

  checkSameBus(mpsse.model.name, mpsse.bus, bus);
  const line = (name: LineName) => mpsse.spare.line(name);
  if (bus === "SPI") return { ...await ftdiSpi(mpsse, request), line };

  const { hz = MAX_I2C_HZ } = request;
  mpsse.adopt(mpsse.spare.usedBy(request));
  return { bus: ftdiI2c(mpsse, hz), hz: mpsse.nearestHz(hz), line };
}
