import { deviceError, openDevice } from "./device.ts";
import { close, ioctl, readText } from "./libc.ts";
import { inWorker } from "./worker.ts";

const SPI_IOC_WR_MODE = 0x40016b01;
const SPI_IOC_MESSAGE_1 = 0x40206b00;

export interface Spidev extends Disposable {
  readonly maxWrite: number;
  write(bytes: Uint8Array): Promise<void>;
}

/** Opens a spidev device, such as "/dev/spidev0.0", in mode 0. */
export function openSpi(path: string, hz: number): Spidev {
  const fd = openDevice("spi", path);
  try {
    // The mode outlives whoever set it last. Zero also means top bit first and an active-low select.
    ioctl(fd, SPI_IOC_WR_MODE, Uint8Array.of(0));
  } catch (cause) {
    close(fd);
    throw deviceError(path, cause);
  }

  return {
    maxWrite: Number(readText("/sys/module/spidev/parameters/bufsiz")) || 4096,
    async write(bytes) {
      // The clock goes with each transfer, because panels on one device may differ in it.
      const struct = new Uint8Array(32);
      const view = new DataView(struct.buffer);
      view.setUint32(16, bytes.length, true);
      view.setUint32(20, hz, true);
      view.setUint8(26, 8);

      try {
        await inWorker([{ call: "ioctl", fd, request: SPI_IOC_MESSAGE_1, struct, bytes: bytes.slice(), pointerAt: 0 }]);
      } catch (cause) {
        throw deviceError(path, cause);
      }
    },
    [Symbol.dispose]: () => close(fd),
  };
}
