import { RefCountedPool } from "../../pool.ts";
import type { UsbDevice, UsbHost, UsbInterface } from "../usb.ts";
import { BUSY, type Libusb, NO_ACCESS, NO_DEVICE, usbError } from "./binding.ts";
import { Transfers } from "./transfers.ts";

interface Identity extends Pick<UsbDevice, "vendor" | "product" | "release" | "port"> {
  /** It changes when the device is plugged in again. */
  address: number;
  serialIndex: number;
}

/** libusb, and the system that it runs on. */
interface System {
  lib: Libusb;
  os: string;
}

/** Not the one for bridges, which is busy opening the bridge when its handle is asked for. */
const handles = new RefCountedPool();

const VENDOR_OUT = 0x40;
const CONTROL_TIMEOUT_MS = 1000;

/** Makes a call that returns a pointer through its argument. */
function outPointer(
  call: (out: BigUint64Array<ArrayBuffer>) => number | bigint,
): { result: number; pointer: Deno.PointerValue } {
  const out = new BigUint64Array(1);
  const result = Number(call(out));
  return { result, pointer: Deno.UnsafePointer.create(out[0]) };
}

function identityOf(lib: Libusb, device: Deno.PointerValue): Identity {
  const descriptor = new Uint8Array(18);
  lib.libusb_get_device_descriptor(device, descriptor);
  const [vendor, product, release] = new Uint16Array(descriptor.buffer, 8, 3);

  const ports = new Uint8Array(7);
  const depth = Math.max(0, lib.libusb_get_port_numbers(device, ports, ports.length));
  const port = `${lib.libusb_get_bus_number(device)}-${ports.subarray(0, depth).join(".")}`;
  return {
    vendor,
    product,
    release,
    port,
    address: lib.libusb_get_device_address(device),
    serialIndex: descriptor[16],
  };
}

/** Every device, in a context of its own, which lasts until `stack` is disposed of. So a replugged one is seen anew. */
function enumerate(lib: Libusb, stack: DisposableStack): { context: Deno.PointerValue; devices: Deno.PointerValue[] } {
  const { result: failure, pointer: context } = outPointer((out) => lib.libusb_init(out));
  // A machine with no USB at all fails here.
  if (failure < 0) return { context, devices: [] };
  stack.defer(() => lib.libusb_exit(context));

  const { result: length, pointer: list } = outPointer((out) => lib.libusb_get_device_list(context, out));
  if (length < 0 || !list) return { context, devices: [] };
  stack.defer(() => lib.libusb_free_device_list(list, 1));

  const pointers = new Deno.UnsafePointerView(list);
  return { context, devices: Array.from({ length }, (_, index) => pointers.getPointer(8 * index)) };
}

function openHandle({ lib, os }: System, identity: Identity) {
  using stack = new DisposableStack();
  const { context, devices } = enumerate(lib, stack);
  const device = devices.find((each) => {
    const { port, product } = identityOf(lib, each);
    return port === identity.port && product === identity.product;
  });
  if (!device) throw usbError(NO_DEVICE, identity, os);

  const { result, pointer: handle } = outPointer((out) => lib.libusb_open(device, out));
  if (result < 0) throw usbError(result, identity, os);
  stack.defer(() => lib.libusb_close(handle));

  const held = stack.move();
  return { device, handle, transfers: new Transfers(lib, context, handle), [Symbol.dispose]: () => held.dispose() };
}

/** Windows refuses to open a device twice, so one handle serves all its channels and its serial number. */
function shareHandle(system: System, identity: Identity, stack: AsyncDisposableStack) {
  return handles.share(stack, `${identity.port} ${identity.address}`, () => openHandle(system, identity));
}

async function readSerial(system: System, identity: Identity): Promise<string | undefined> {
  await using stack = new AsyncDisposableStack();
  const { handle, transfers } = await shareHandle(system, identity, stack);
  if (identity.serialIndex === 0) return undefined;

  const text = new Uint8Array(256);
  const read = () => system.lib.libusb_get_string_descriptor_ascii(handle, identity.serialIndex, text, text.length);
  const length = await transfers.blocking(read);
  return length > 0 ? new TextDecoder().decode(text.subarray(0, length)) : undefined;
}

async function claim(
  system: System,
  identity: Identity,
  target: Parameters<UsbDevice["open"]>[0],
): Promise<UsbInterface> {
  const { lib, os } = system;
  await using stack = new AsyncDisposableStack();
  const { handle, device, transfers } = await shareHandle(system, identity, stack);

  let claimed = lib.libusb_claim_interface(handle, target.interface);
  if (claimed === BUSY || claimed === NO_ACCESS) {
    // Only now, because on macOS it resets the whole device. Any failure that matters shows in the claim.
    await lib.libusb_detach_kernel_driver(handle, target.interface);
    claimed = lib.libusb_claim_interface(handle, target.interface);
  }
  if (claimed < 0) throw usbError(claimed, identity, os);

  const held = stack.move();
  const pending = new Set<Promise<number>>();

  async function checked(call: () => Promise<number>): Promise<number> {
    const running = held.disposed ? Promise.resolve(NO_DEVICE) : call();
    pending.add(running);
    const result = await running.finally(() => pending.delete(running));
    if (result < 0) throw usbError(result, identity, os);
    return result;
  }

  const transfer = (endpoint: number, buffer: Uint8Array<ArrayBuffer>, timeoutMs: number) =>
    checked(() => transfers.submit({ endpoint, type: target.type }, buffer, timeoutMs));

  return {
    packetSize: lib.libusb_get_max_packet_size(device, target.in),
    async control({ request, value, index }) {
      const call = () =>
        lib.libusb_control_transfer(handle, VENDOR_OUT, request, value, index, null, 0, CONTROL_TIMEOUT_MS);
      await checked(() => transfers.blocking(call));
    },
    async write(bytes, timeoutMs) {
      await transfer(target.out, bytes.slice(), timeoutMs);
    },
    async read(length, timeoutMs) {
      const buffer = new Uint8Array(length);
      return buffer.subarray(0, await transfer(target.in, buffer, timeoutMs));
    },
    async close() {
      await Promise.allSettled(pending);
      await lib.libusb_release_interface(handle, target.interface);
      await held.disposeAsync();
    },
  };
}

export function libusbHost(lib: Libusb, os: string = Deno.build.os): UsbHost {
  function deviceOf(identity: Identity): UsbDevice {
    return {
      ...identity,
      serial: () => readSerial({ lib, os }, identity),
      open: (target) => claim({ lib, os }, identity, target),
    };
  }

  return {
    devices() {
      using stack = new DisposableStack();
      return Promise.resolve(enumerate(lib, stack).devices.map((device) => deviceOf(identityOf(lib, device))));
    },
  };
}
