/** Loads libusb-1.0, and puts its error codes into words. */
import { hex } from "../../../support/bytes.ts";
import { type ErrorKind, OledError } from "../../../support/errors.ts";

export const IO_ERROR = -1;
export const NO_ACCESS = -3;
export const NO_DEVICE = -4;
const NOT_FOUND = -5;
export const BUSY = -6;
export const TIMED_OUT = -7;
const NOT_SUPPORTED = -12;

const SYMBOLS = {
  libusb_init: { parameters: ["buffer"], result: "i32" },
  libusb_exit: { parameters: ["pointer"], result: "void" },
  libusb_get_device_list: { parameters: ["pointer", "buffer"], result: "isize" },
  libusb_free_device_list: { parameters: ["pointer", "i32"], result: "void" },
  libusb_get_device_descriptor: { parameters: ["pointer", "buffer"], result: "i32" },
  libusb_get_bus_number: { parameters: ["pointer"], result: "u8" },
  libusb_get_device_address: { parameters: ["pointer"], result: "u8" },
  libusb_get_port_numbers: { parameters: ["pointer", "buffer", "i32"], result: "i32" },
  libusb_get_max_packet_size: { parameters: ["pointer", "u8"], result: "i32" },
  libusb_open: { parameters: ["pointer", "buffer"], result: "i32" },
  libusb_close: { parameters: ["pointer"], result: "void" },
  libusb_get_string_descriptor_ascii: {
    parameters: ["pointer", "u8", "buffer", "i32"],
    result: "i32",
    nonblocking: true,
  },
  libusb_detach_kernel_driver: { parameters: ["pointer", "i32"], result: "i32", nonblocking: true },
  libusb_claim_interface: { parameters: ["pointer", "i32"], result: "i32" },
  libusb_release_interface: { parameters: ["pointer", "i32"], result: "i32", nonblocking: true },
  libusb_control_transfer: {
    parameters: ["pointer", "u8", "u8", "u16", "u16", "pointer", "u16", "u32"],
    result: "i32",
    nonblocking: true,
  },
  libusb_alloc_transfer: { parameters: ["i32"], result: "pointer" },
  libusb_submit_transfer: { parameters: ["pointer"], result: "i32" },
  libusb_cancel_transfer: { parameters: ["pointer"], result: "i32" },
  libusb_free_transfer: { parameters: ["pointer"], result: "void" },
  libusb_handle_events_timeout: { parameters: ["pointer", "buffer"], result: "i32", nonblocking: true },
} as const;

export type Libusb = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];

const MAC_FOLDERS = ["", "/opt/homebrew/opt/libusb/lib/", "/opt/homebrew/lib/", "/usr/local/lib/", "/opt/local/lib/"];

/** Where to look for libusb on a system, and how to install it there. */
export function libusbOn(os: string): { names: string[]; install: string } {
  if (os === "windows") return { names: ["libusb-1.0.dll"], install: "put libusb-1.0.dll on the PATH" };
  if (os === "darwin") {
    return { names: MAC_FOLDERS.map((folder) => `${folder}libusb-1.0.0.dylib`), install: "brew install libusb" };
  }
  return { names: ["libusb-1.0.so.0", "libusb-1.0.so"], install: "sudo apt install libusb-1.0-0" };
}

const loaded = new Map<string | undefined, Libusb>();

export function loadLibusb(path?: string): Libusb {
  const { names, install } = libusbOn(Deno.build.os);
  let cause: unknown;

  for (const name of path === undefined ? names : [path]) {
    try {
      if (!loaded.has(path)) loaded.set(path, Deno.dlopen(name, SYMBOLS).symbols);
      return loaded.get(path)!;
    } catch (error) {
      if (error instanceof Deno.errors.NotCapable) throw error;
      cause ??= error;
    }
  }

  const where = path === undefined ? "" : ` from ${path}`;
  throw new OledError("not-found", `Cannot load libusb-1.0${where}: ${install}, or give its path with --libusb`, {
    cause,
  });
}

interface Named {
  vendor: number;
  product: number;
  port: string;
}

const fourDigits = (id: number) => hex(id).padStart(4, "0");

/** Only on Linux is a refusal a matter of permission. Elsewhere it means that something else has the device open. */
function refusal(name: string, { vendor, product }: Named, os: string): { kind: ErrorKind; message: string } {
  if (os === "windows") return { kind: "busy", message: `Another program is using ${name}: stop it first` };

  if (os === "darwin") {
    const remedy = "stop that program; macOS never lets go of a HID bridge such as the MCP2221A";
    return { kind: "busy", message: `Another program or the system's own driver is using ${name}: ${remedy}` };
  }

  const match = `SUBSYSTEM=="usb", ATTR{idVendor}=="${fourDigits(vendor)}", ATTR{idProduct}=="${fourDigits(product)}"`;
  const rule = `${match}, MODE="0660", GROUP="plugdev", TAG+="uaccess"`;
  const remedy = `put this rule in /etc/udev/rules.d/60-oled.rules and plug it in again: ${rule}`;
  return { kind: "permission", message: `No permission to use ${name}: ${remedy}` };
}

/** Turns one of libusb's negative results into an error about a device. */
export function usbError(code: number, device: Named, os: string): OledError {
  const name = `USB device ${fourDigits(device.vendor)}:${fourDigits(device.product)} at port ${device.port}`;
  const known: Record<number, { kind: ErrorKind; message: string }> = {
    [NO_ACCESS]: refusal(name, device, os),
    [NO_DEVICE]: { kind: "disconnected", message: `${name} was unplugged: plug it in again` },
    [BUSY]: { kind: "busy", message: `Another program is using ${name}: stop it first` },
    [TIMED_OUT]: { kind: "timeout", message: `${name} timed out: unplug it and plug it in again` },
    [NOT_SUPPORTED]: {
      kind: "unsupported",
      message: `libusb cannot reach ${name}: on Windows, give it the WinUSB driver with Zadig`,
    },
  };
  // So says a device with several channels, of which this one has no WinUSB driver.
  if (os === "windows") known[NOT_FOUND] = known[NOT_SUPPORTED];

  const { kind = "io", message = `${name} failed with libusb error ${code}: check its cable` } = known[code] ?? {};
  return new OledError(kind, message, { cause: new Error(`libusb error ${code}`) });
}
