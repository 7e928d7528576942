/** Picks the bridge that a wiring means from the devices that are plugged in. */
import type { Wiring } from "../wiring.ts";
import { invalid, isKind, listOf, OledError } from "../../support/errors.ts";
import type { UsbDevice, UsbHost } from "./usb.ts";

/** The bridges that have a driver here, by the first part of their bus names. */
export const BRIDGES = {
  ft232h: {
    name: "FT232H, FT2232H or FT4232H",
    vendor: 0x0403,
    products: [0x6014, 0x6010, 0x6011, 0x6044, 0x6045, 0x6048],
  },
  ch341: { name: "CH341A", vendor: 0x1a86, products: [0x5512] },
  mcp2221: { name: "MCP2221A", vendor: 0x04d8, products: [0x00dd] },
};

export type BridgeName = keyof typeof BRIDGES;

/** What a CH341A calls itself when its jumper is in another place. */
const CH341_MODES: Record<number, string> = { 0x5523: "serial", 0x5584: "a printer" };

export function bridgeOf({ vendor, product }: UsbDevice): BridgeName | undefined {
  return (Object.keys(BRIDGES) as BridgeName[])
    .find((key) => BRIDGES[key].vendor === vendor && BRIDGES[key].products.includes(product));
}

/** The complaint about a CH341A that is in the wrong mode. */
export function wrongJumper({ vendor, product, port }: UsbDevice): string | undefined {
  const mode = vendor === BRIDGES.ch341.vendor && CH341_MODES[product];
  if (!mode) return undefined;
  return `The CH341A at port ${port} is jumpered for ${mode}: move the jumper to I2C/SPI and plug it in again`;
}

export async function hostOf({ usb, libusb }: Wiring): Promise<UsbHost> {
  if (usb) return usb;

  const { loadLibusb } = await import("./libusb/binding.ts");
  const { libusbHost } = await import("./libusb/host.ts");
  return libusbHost(loadLibusb(libusb));
}

async function choose(found: UsbDevice[], name: string, wanted?: string): Promise<UsbDevice> {
  const byPort = found.find(({ port }) => port === wanted);
  if (byPort || (wanted === undefined && found.length === 1)) return byPort ?? found[0];

  const serials = await Promise.allSettled(found.map((device) => device.serial()));
  const serialOf = (index: number) => serials[index].status === "fulfilled" ? serials[index].value : undefined;
  const matches = found.filter((_, index) => wanted === undefined || serialOf(index) === wanted);
  if (matches.length === 1) return matches[0];

  const all = listOf(
    found.map(({ port }, index) => serialOf(index) ? `${port} (serial ${serialOf(index)})` : port),
    "or",
  );
  if (matches.length > 1) throw invalid(`There is more than one ${name}: pass --device with ${all}`);

  const refusal = serials.find((each) => each.status === "rejected" && isKind(each.reason, "permission"));
  if (refusal?.status === "rejected") throw refusal.reason;
  throw new OledError("not-found", `No ${name} has the serial number or port "${wanted}": pass --device with ${all}`);
}

const hosts = new WeakMap<UsbHost, number>();
let hostCount = 0;

/** The one bridge that a wiring means, and a key that is the same for all who share it. */
export async function findBridge(bridge: BridgeName, wiring: Wiring): Promise<{ device: UsbDevice; key: string }> {
  const all = await (await hostOf(wiring)).devices();
  const { name } = BRIDGES[bridge];
  const found = all.filter((device) => bridgeOf(device) === bridge);

  if (found.length === 0) {
    const jumper = bridge === "ch341" && all.map(wrongJumper).find(Boolean);
    if (jumper) throw new OledError("unsupported", jumper);
    throw new OledError("not-found", `No ${name} is plugged in: check its cable, and that "oled doctor" lists it`);
  }

  const device = await choose(found, name, wiring.device);
  if (wiring.usb && !hosts.has(wiring.usb)) {
    hostCount++;
    hosts.set(wiring.usb, hostCount);
  }
  return { device, key: `usb ${wiring.usb ? hosts.get(wiring.usb) : 0} ${device.port}` };
}
