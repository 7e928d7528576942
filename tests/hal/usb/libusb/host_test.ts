import { libusbHost } from "../../../../hal/usb/libusb/host.ts";
import { OledError } from "../../../../mod.ts";
import { assertEquals, assertRejects } from "../../../helpers/assert.ts";

const CHANNELS = [0, 1].map((index) => ({ interface: index, out: 2, in: 0x81, type: "bulk" }));

/** libusb with one device, which like WinUSB cannot be opened twice. `claims` are the results of claiming it. */
function fakeLibusb(claims = []) {
  const list = BigUint64Array.of(1n);
  const lib = {
    handles: 0,
    detaches: 0,
    libusb_get_device_list(_context, out) {
      out[0] = Deno.UnsafePointer.value(Deno.UnsafePointer.of(list));
      return 1;
    },
    libusb_get_device_descriptor: (_device, descriptor) => descriptor.fill(1),
    libusb_open: () => lib.handles > 0 ? -3 : lib.handles++,
    libusb_close: () => lib.handles--,
    libusb_get_string_descriptor_ascii: (_handle, _index, text) => Promise.resolve(text.fill(0x41) && 2),
    libusb_claim_interface: () => claims.shift() ?? 0,
    libusb_detach_kernel_driver: () => lib.detaches++,
  };
  return new Proxy(lib, { get: (_, name) => lib[name] ?? (() => 0) });
}

Deno.test("one handle serves both channels and the serial number, and closes with the last", async () => {
  const lib = fakeLibusb();
  const deviceNow = async () => (await libusbHost(lib, "windows").devices())[0];
  const first = await (await deviceNow()).open(CHANNELS[0]);
  const second = await (await deviceNow()).open(CHANNELS[1]);
  assertEquals(await (await deviceNow()).serial(), "AA");

  await first.close();
  assertEquals(lib.handles, 1);
  await second.close();
  assertEquals(lib.handles, 0);
});

Deno.test("a kernel driver is detached only after a claim has failed", async () => {
  for (const [claims, detaches] of [[[], 0], [[-3], 1], [[-6], 1]]) {
    const lib = fakeLibusb(claims);
    const [device] = await libusbHost(lib, "darwin").devices();
    await (await device.open(CHANNELS[0])).close();
    assertEquals(lib.detaches, detaches);
  }
});

Deno.test("a refusal means what it does on each system", async () => {
  const cases = [
    ["linux", -3, "permission", "udev/rules.d"],
    ["windows", -3, "busy", "Another program is using"],
    ["darwin", -3, "busy", "Another program or the system's own driver"],
    ["windows", -5, "unsupported", "Zadig"],
  ];

  for (const [os, code, kind, message] of cases) {
    const lib = fakeLibusb([code, code]);
    const [device] = await libusbHost(lib, os).devices();
    const error = await assertRejects(() => device.open(CHANNELS[0]), OledError, message);
    assertEquals([error.kind, lib.handles], [kind, 0]);
  }
});
