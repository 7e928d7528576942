import { OledError } from "../../mod.ts";
import { assertEquals } from "../helpers/assert.ts";

/** A frozen double's time-outs are cut to this, so that tests of them are quick. */
const FROZEN_MS = 20;

function claim(double, host) {
  async function transfer(timeoutMs, start) {
    if (double.unplugged) throw new OledError("disconnected", "The double was unplugged: plug it in again");

    const timeout = new AbortController();
    const timer = setTimeout(() => timeout.abort(), double.frozen ? FROZEN_MS : timeoutMs);
    const result = await start(timeout.signal).finally(() => clearTimeout(timer));
    if (!result) throw new OledError("timeout", "The double timed out");
    return result;
  }

  let reads = Promise.resolve();
  host.claimed++;
  return {
    packetSize: double.packetSize,
    control: (setup) => transfer(1000, () => Promise.resolve(double.control(setup) ?? !double.frozen)),
    write: (bytes, timeoutMs) => {
      host.outs++;
      return transfer(timeoutMs, (signal) => double.out(bytes, signal));
    },
    async read(length, timeoutMs) {
      double.readsPending++;
      const reply = transfer(timeoutMs, (signal) => {
        // An endpoint answers its transfers in order.
        reads = reads.then(() => double.in(length, signal));
        return reads;
      });
      const bytes = Uint8Array.from(await reply.finally(() => double.readsPending--));
      // FTDI's bare status packets come by chance, and are not counted.
      if (double.vendor !== 0x0403 || bytes.length > 2) host.ins++;
      return bytes;
    },
    close: () => Promise.resolve(void host.claimed--),
  };
}

/** A `UsbHost` with these doubles plugged in. It counts transfers and claimed interfaces. */
export function hostWith(...doubles) {
  const host = {
    outs: 0,
    ins: 0,
    claimed: 0,
    devices: () =>
      Promise.resolve(
        doubles.filter(({ unplugged }) => !unplugged).map((double) => ({
          ...{ vendor: double.vendor, product: double.product, release: double.release, port: double.port },
          serial: () => Promise.resolve(double.serial),
          open(target) {
            assertEquals(target, double.target);
            return Promise.resolve(claim(double, host));
          },
        })),
      ),
  };
  return host;
}
