/** Finds and opens the files in /dev, and says what to do when that fails. */
import { listOf, messageOf, OledError } from "../../support/errors.ts";
import { groupThatMayUse, namesIn } from "./files.ts";
import { EACCES, ENODEV, ENOENT, ENXIO, EPERM, ESHUTDOWN, hasErrno, open } from "./libc.ts";

const DEVICE_KINDS = {
  i2c: { prefix: "i2c-", enable: "enable I2C (on a Raspberry Pi: sudo raspi-config nonint do_i2c 0) and load i2c-dev" },
  spi: { prefix: "spidev", enable: "enable SPI (on a Raspberry Pi: sudo raspi-config nonint do_spi 0)" },
  gpio: { prefix: "gpiochip", enable: "use a board with GPIO and Linux 5.10 or later, or a USB bridge" },
};

/** A kind of device file. */
export type DeviceKind = keyof typeof DEVICE_KINDS;

export function devicesOf(deviceKind: DeviceKind): string[] {
  return namesIn("/dev").filter((name) => name.startsWith(DEVICE_KINDS[deviceKind].prefix)).map((name) =>
    `/dev/${name}`
  );
}

export function howToEnable(deviceKind: DeviceKind): string {
  return DEVICE_KINDS[deviceKind].enable;
}

function howToGetAccess(deviceKind: DeviceKind, path: string): string {
  const group = groupThatMayUse(path);
  if (group) return `join its group (sudo usermod -aG ${group} $USER) and log in again`;

  const rule = `KERNEL=="${DEVICE_KINDS[deviceKind].prefix}*", GROUP="${deviceKind}", MODE="0660"`;
  const join = `sudo groupadd -f --system ${deviceKind} && sudo usermod -aG ${deviceKind} $USER`;
  return `no group may use it, so put ${rule} in /etc/udev/rules.d/60-oled.rules, run "${join}" and reboot`;
}

export function openDevice(deviceKind: DeviceKind, path: string): number {
  try {
    return open(path);
  } catch (cause) {
    if (hasErrno(cause, ENOENT, ENXIO, ENODEV)) {
      const others = devicesOf(deviceKind).filter((other) => other !== path);
      const instead = others.length > 0 ? `, or use ${listOf(others, "or")}` : "";
      throw new OledError("not-found", `There is no ${path}: ${howToEnable(deviceKind)}${instead}`, { cause });
    }

    if (hasErrno(cause, EACCES, EPERM)) {
      const remedy = howToGetAccess(deviceKind, path);
      throw new OledError("permission", `No permission to open ${path}: ${remedy}`, { cause });
    }

    throw deviceError(path, cause);
  }
}

/** For a failure that the adapter has nothing more exact to say about. */
export function deviceError(path: string, cause: unknown): Error {
  if (cause instanceof OledError || cause instanceof Deno.errors.NotCapable) return cause;
  if (hasErrno(cause, ENODEV, ESHUTDOWN)) {
    return new OledError("disconnected", `${path} has gone: plug its adapter in again`, { cause });
  }
  return new OledError("io", `${path} failed (${messageOf(cause)}): see dmesg for the kernel's reason`, { cause });
}
