/** Loads libusb-1.0, and puts its error codes into words. */
import { hex } from "../../support/bytes.ts";
import { type ErrorKind, OledError } from "../../support/errors.ts";

const TRANSFER = {
  parameters: ["pointer", "u8", "buffer", "i32", "buffer", "u32"],
  result: "i32",
  nonblocking: true,
} as const;

const SYMBOLS = {
  libusb_init: { parameters: ["buffer"], result: "i32" },
  libusb_exit: { parameters: ["pointer"], result: "void" },
  libusb_get_device_list: { parameters: ["pointer", "buffer"], result: "isize" },
  libusb_free_device_list: { parameters: ["pointer", "i32"], result: "void" },
  libusb_get_device_descriptor: { parameters: ["pointer", "buffer"], result: "i32" },
  libusb_get_bus_number: { parameters: ["pointer"], result: "u8" },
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
  libusb_bulk_transfer: TRANSFER,
  libusb_interrupt_transfer: TRANSFER,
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

/** Turns one of libusb's negative results into an error about a device. */
export function usbError(code: number, device: { vendor: number; product: number; port: string }): OledError {
  const [vendor, product] = [device.vendor, device.product].map((id) => hex(id).padStart(4, "0"));
  const name = `USB device ${vendor}:${product} at port ${device.port}`;
  const rule =
    `SUBSYSTEM=="usb", ATTR{idVendor}=="${vendor}", ATTR{idProduct}=="${product}", MODE="0660", GROUP="plugdev", TAG+="uaccess"`;
  const access = Deno.build.os === "linux"
    ? `put this rule in /etc/udev/rules.d/60-oled.rules and plug it in again: ${rule}`
    : "the system's own driver holds it; macOS never lets go of a HID bridge such as the MCP2221A";

  const known: Record<number, { kind: ErrorKind; message: string }> = {
    [-3]: { kind: "permission", message: `No permission to use ${name}: ${access}` },
    [-4]: { kind: "disconnected", message: `${name} was unplugged: plug it in again` },
    [-6]: { kind: "busy", message: `Another program is using ${name}: stop it first` },
    [-7]: { kind: "timeout", message: `${name} timed out: unplug it and plug it in again` },
    [-12]: {
      kind: "unsupported",
      message: `libusb cannot reach ${name}: on Windows, give it the WinUSB driver with Zadig`,
    },
  };
  const { kind = "io", message = `${name} failed with libusb error ${code}: check its cable` } = known[code] ?? {};
  return new OledError(kind, message, { cause: new Error(`libusb error ${code}`) });
}
