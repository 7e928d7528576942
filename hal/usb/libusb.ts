import { type Libusb, loadLibusb, usbError } from "./libusb_binding.ts";
import type { UsbDevice, UsbHost, UsbInterface } from "./usb.ts";

type Identity = Pick<UsbDevice, "vendor" | "product" | "release" | "port"> & { serialIndex: number };

const NO_DEVICE = -4;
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

/** Every device, in a context of its own, which lasts until `stack` is disposed of. So a replugged one is seen anew. */
function enumerate(lib: Libusb, stack: DisposableStack): (Identity & { pointer: Deno.PointerValue })[] {
  const { result: failure, pointer: context } = outPointer((out) => lib.libusb_init(out));
  // A machine with no USB at all fails here.
  if (failure < 0) return [];

  stack.defer(() => lib.libusb_exit(context));
  const { result: count, pointer: list } = outPointer((out) => lib.libusb_get_device_list(context, out));
  if (count < 0 || !list) return [];

  stack.defer(() => lib.libusb_free_device_list(list, 1));
  return Array.from({ length: count }, (_, index) => {
    const pointer = new Deno.UnsafePointerView(list).getPointer(8 * index);
    const descriptor = new Uint8Array(18);
    const ports = new Uint8Array(7);
    lib.libusb_get_device_descriptor(pointer, descriptor);

    const depth = Math.max(0, lib.libusb_get_port_numbers(pointer, ports, ports.length));
    const [vendor, product, release] = new Uint16Array(descriptor.buffer, 8, 3);
    const port = `${lib.libusb_get_bus_number(pointer)}-${ports.subarray(0, depth).join(".")}`;
    return { pointer, vendor, product, release, port, serialIndex: descriptor[16] };
  });
}

function openHandle(lib: Libusb, identity: Identity, stack: DisposableStack) {
  const found = enumerate(lib, stack).find(({ port, product }) =>
    port === identity.port && product === identity.product
  );
  if (!found) throw usbError(NO_DEVICE, identity);

  const { result, pointer: handle } = outPointer((out) => lib.libusb_open(found.pointer, out));
  if (result < 0) throw usbError(result, identity);

  stack.defer(() => lib.libusb_close(handle));
  return { handle, device: found.pointer };
}

async function readSerial(lib: Libusb, identity: Identity): Promise<string | undefined> {
  using stack = new DisposableStack();
  const { handle } = openHandle(lib, identity, stack);
  const text = new Uint8Array(256);
  if (identity.serialIndex === 0) return undefined;

  const length = await lib.libusb_get_string_descriptor_ascii(handle, identity.serialIndex, text, text.length);
  return length > 0 ? new TextDecoder().decode(text.subarray(0, length)) : undefined;
}

async function claim(lib: Libusb, identity: Identity, target: Parameters<UsbDevice["open"]>[0]): Promise<UsbInterface> {
  using stack = new DisposableStack();
  const { handle, device } = openHandle(lib, identity, stack);

  // It fails where there is no driver to detach; any failure that matters shows in the claim.
  await lib.libusb_detach_kernel_driver(handle, target.interface);
  const claimed = lib.libusb_claim_interface(handle, target.interface);
  if (claimed < 0) throw usbError(claimed, identity);

  const held = stack.move();
  const pending = new Set<Promise<number>>();

  async function checked(call: () => Promise<number>): Promise<void> {
    const running = held.disposed ? Promise.resolve(NO_DEVICE) : call();
    pending.add(running);

    const result = await running.finally(() => pending.delete(running));
    if (result < 0) throw usbError(result, identity);
  }

  async function transfer(endpoint: number, buffer: Uint8Array<ArrayBuffer>, timeoutMs: number): Promise<Uint8Array> {
    const done = new Int32Array(1);
    await checked(() =>
      lib[`libusb_${target.type}_transfer`](handle, endpoint, buffer, buffer.length, done, Math.ceil(timeoutMs))
    );
    return buffer.subarray(0, done[0]);
  }

  return {
    packetSize: lib.libusb_get_max_packet_size(device, target.in),
    control: ({ request, value, index }) =>
      checked(() =>
        lib.libusb_control_transfer(handle, VENDOR_OUT, request, value, index, null, 0, CONTROL_TIMEOUT_MS)
      ),
    async write(bytes, timeoutMs) {
      await transfer(target.out, bytes.slice(), timeoutMs);
    },
    read: (length, timeoutMs) => transfer(target.in, new Uint8Array(length), timeoutMs),
    async close() {
      await Promise.allSettled(pending);
      await lib.libusb_release_interface(handle, target.interface);
      held.dispose();
    },
  };
}

/** USB through libusb-1.0, from the usual places or from `path`. */
export function libusbHost(path?: string): UsbHost {
  const lib = loadLibusb(path);
  return {
    devices() {
      using stack = new DisposableStack();
      return Promise.resolve(
        enumerate(lib, stack).map(({ pointer: _, ...identity }): UsbDevice => ({
          ...identity,
          serial: () => readSerial(lib, identity),
          open: (target) => claim(lib, identity, target),
        })),
      );
    },
  };
}
