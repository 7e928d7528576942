import { invalid } from "./errors.ts";
import type { BusKind } from "./hal.ts";
import type { I2cBus } from "./i2c.ts";
import type { UsbHost } from "./usb/usb.ts";
import type { Line, Wire } from "./wire.ts";

/** A line: `24`, `"GPIO24"` or `"gpiochip0:24"` on Linux; on a bridge its printed name, such as `"D4"`. */
export type LineName = string | number;

/** Where a panel is wired. */
export interface Wiring {
  /** Such as "i2c:1", "spi:0.0", "spi3:0.0", "8080", "6800", "ft232h:i2c", "ch341:spi" or "mcp2221:i2c". */
  bus?: string;
  /** The I2C address. Default 0x3c; 0x3d with the panel's D/C (SA0) pin high. */
  address?: number;
  /** The bus clock. SPI defaults to the fastest that the panel allows, and I2C on a bridge to 400 kHz. */
  hz?: number;
  /** A TCA9548A channel, such as `2`; with the multiplexer's address where that is not 0x70, such as `"0x71:2"`. */
  mux?: number | string;
  /** The D/C line, for 4-wire SPI and the parallel buses. */
  dc?: LineName;
  /** The RES# line. */
  reset?: LineName;
  /** The line that switches VDD, high for on. */
  vddPin?: LineName;
  /** The line that switches VCC or VBAT, high for on. */
  vccPin?: LineName;
  /** The CS# line: for the parallel buses, and for SPI where the bus's own select is not the panel's. */
  cs?: LineName;
  /** Parallel buses: the lines for D0 to D7. */
  data?: readonly LineName[];
  /** Parallel buses: the line for WR# (8080) or R/W# (6800). */
  wr?: LineName;
  /** Parallel buses: the line for RD# (8080) or E (6800). */
  rd?: LineName;
  /** Which USB bridge, where there are several: its serial number, or its port, such as "1-2.3". */
  device?: string;
  /** The path of libusb-1.0, where it is not in a usual place. */
  libusb?: string;
  /** USB access to use in place of libusb. */
  usb?: UsbHost;
}

/** A wiring, with what is read from its `bus` and what the panel adds. */
export interface Request extends Wiring {
  readonly kind: BusKind;
  /** What is left of `bus`: a Linux device number, or a bridge's channel. */
  readonly unit: string;
  /** The chip's no-operation, if it has one. */
  readonly nop?: number;
}

/** A host with buses and spare lines: Linux itself, or a USB bridge. */
export interface Board {
  /** Reserves a line, which stays as it is until its first `set`. One line always gives one object. */
  line(name: LineName): Promise<Line>;
  i2c(): Promise<I2cBus>;
  /** Any bus but I2C. */
  wire(): Promise<Wire>;
}

/** Opens a board. All that it takes goes on `stack`. */
export type OpenBoard = (request: Request, stack: AsyncDisposableStack) => Promise<Board> | Board;

export function required(request: Request, line: "dc" | "cs" | "wr" | "rd"): LineName {
  const name = request[line];
  if (name !== undefined) return name;
  const pin = { dc: "D/C", cs: "CS#", wr: "WR#", rd: "E" }[line];
  throw invalid(`Bus ${request.bus} needs the line that goes to the panel's ${pin} pin: pass --${line} LINE`);
}
