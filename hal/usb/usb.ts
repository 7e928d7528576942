/** One interface of a USB device, claimed. Failures are `OledError`s, with kinds such as "timeout" and "disconnected". */
export interface UsbInterface {
  /** A vendor request to the device, with no data. */
  control(setup: { request: number; value: number; index: number }): Promise<void>;
  /** One OUT transfer. A `read` may be pending at the same time. */
  write(bytes: Uint8Array, timeoutMs: number): Promise<void>;
  /** One IN transfer, of at most `length` bytes. Several may be pending, and are answered in order. */
  read(length: number, timeoutMs: number): Promise<Uint8Array>;
  /** The size of the IN endpoint's packets. */
  readonly packetSize: number;
  /** Releases it. The kernel's driver is not given back, because that would move the bridge's pins. */
  close(): Promise<void>;
}

/** A USB device that is plugged in. */
export interface UsbDevice {
  /** idVendor. */
  readonly vendor: number;
  /** idProduct. */
  readonly product: number;
  /** bcdDevice. */
  readonly release: number;
  /** Its bus and ports, such as "1-2.3". */
  readonly port: string;
  /** Its serial number, if it has one. */
  serial(): Promise<string | undefined>;
  /** Claims an interface, detaching any kernel driver, and names the pair of endpoints to use. */
  open(target: { interface: number; out: number; in: number; type: "bulk" | "interrupt" }): Promise<UsbInterface>;
}

/** Access to USB. The default is libusb; implement this to use WebUSB, hidapi or a test double instead. */
export interface UsbHost {
  /** The devices that are plugged in now. */
  devices(): Promise<readonly UsbDevice[]>;
}
