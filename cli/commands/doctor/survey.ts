/** What this machine has for reaching a panel. Nothing here puts a byte on a bus. */
import { MAX_I2C_HZ } from "../../../hal/framing/i2c_bus.ts";
import { type DeviceKind, devicesOf, howToEnable, openDevice } from "../../../hal/linux/device.ts";
import { readChip } from "../../../hal/linux/gpio/chips.ts";
import { adapterName, busClock } from "../../../hal/linux/i2c/adapters.ts";
import { close } from "../../../hal/linux/libc.ts";
import type { Wiring } from "../../../hal/mod.ts";
import { bridgeOf, BRIDGES, hostOf, wrongJumper } from "../../../hal/usb/find.ts";
import { messageOf } from "../../../support/errors.ts";

export function clockAdvice(hz: number | undefined): string | undefined {
  const remedy = "on a Raspberry Pi, put dtparam=i2c_arm_baudrate=400000 in config.txt and reboot";
  if (hz === undefined) return `The clock is unknown. At the usual 100 kHz a full frame takes 92 ms: ${remedy}`;
  return hz < MAX_I2C_HZ ? `The clock is ${hz / 1000} kHz, but the panel takes 400: ${remedy}` : undefined;
}

const DESCRIPTIONS: Record<DeviceKind, (path: string) => string> = {
  i2c(path) {
    const hz = busClock(path);
    const name = adapterName(path) ?? "no name";
    return `${name}${hz ? `, ${hz / 1000} kHz` : ""}: --bus i2c:${path.slice("/dev/i2c-".length)}`;
  },
  spi: (path) => `--bus spi:${path.slice("/dev/spidev".length)}`,
  gpio(path) {
    const { label, names } = readChip(path);
    return `${label}, ${names.length} lines`;
  },
};

export function surveyLinux(deviceKind: DeviceKind): string[][] {
  if (Deno.build.os !== "linux") return [["none", "these need Linux; use a USB bridge"]];

  const rows = devicesOf(deviceKind).map((path) => {
    try {
      close(openDevice(deviceKind, path));
      return [path, DESCRIPTIONS[deviceKind](path)];
    } catch (error) {
      return [path, messageOf(error)];
    }
  });
  return rows.length > 0 ? rows : [["none", howToEnable(deviceKind)]];
}

export async function surveyUsb(wiring: Wiring): Promise<string[][]> {
  const rows: string[][] = [];
  try {
    for (const device of await (await hostOf(wiring)).devices()) {
      const bridge = bridgeOf(device);
      const complaint = wrongJumper(device);
      if (complaint) rows.push([device.port, complaint]);
      if (!bridge) continue;

      const usable = (serial?: string) =>
        `${BRIDGES[bridge].name}${serial ? `, serial ${serial}` : ""}: --bus ${bridge}:i2c`;
      rows.push([device.port, await device.serial().then(usable, messageOf)]);
    }
  } catch (error) {
    rows.push(["none", messageOf(error)]);
  }
  return rows.length > 0 ? rows : [["none", "no FT232H, CH341A or MCP2221A is plugged in"]];
}
