import { hex } from "../../support/bytes.ts";
import { messageOf, OledError } from "../../support/errors.ts";
import { type I2cBus, noAnswer } from "../framing/i2c_bus.ts";
import { deviceError, openDevice } from "./device.ts";
import * as libc from "./libc.ts";
import { type Call, inWorker } from "./worker.ts";

const I2C_SLAVE = 0x0703;
const I2C_FUNCS = 0x0705;
const I2C_SMBUS = 0x0720;
const CAN = { plain: 0x1, byteData: 0x100000, block: 0x8000000 };
/** SMBus transfer kinds. The one named "block data" is absent, because it puts its count on the wire. */
const SMBUS = { byte: 1, byteData: 2, i2cBlock: 8 };

/** These two drivers fail on longer writes without declaring a limit, and the first even reports success. */
const UNDECLARED_LIMITS = [
  { prefix: "CP2112 SMBus Bridge", limit: 61 },
  { prefix: "MCP2221 usb-i2c bridge", limit: 60 },
];
/** Under 256, so that a driver that keeps the length in a byte refuses a write rather than cutting it. */
const SAFE_WRITE = 255;

const sysfs = (path: string, file: string) => `/sys/bus/i2c/devices/${path.slice("/dev/".length)}/${file}`;

export function adapterName(path: string): string | undefined {
  return libc.readText(sysfs(path, "name"));
}

/** The bus clock, where a device tree states it. */
export function busClock(path: string): number | undefined {
  const bytes = libc.readStart(sysfs(path, "of_node/clock-frequency"));
  return bytes?.length === 4 ? new DataView(bytes.buffer).getUint32(0) : undefined;
}

/** One I2C_SMBUS call; `command` is the first byte on the wire. */
function smbus(fd: number, { read = 0, command = 0, size = SMBUS.byte, data = [] as number[] }): Call {
  const struct = new Uint8Array(16);
  const bytes = new Uint8Array(34);
  struct.set([read, command, 0, 0, size]);
  bytes.set(data);
  return { call: "ioctl", fd, request: I2C_SMBUS, struct, bytes, pointerAt: 8 };
}

function smbusWrite(fd: number, [command, ...data]: Uint8Array, blocks: boolean): Call {
  if (data.length === 0) return smbus(fd, { command });
  if (blocks) return smbus(fd, { command, size: SMBUS.i2cBlock, data: [data.length, ...data] });
  return smbus(fd, { command, size: SMBUS.byteData, data });
}

function explain(cause: unknown, path: string, address: number): Error {
  const where = `0x${hex(address)} on ${path}`;
  if (libc.hasErrno(cause, libc.ENXIO, libc.EREMOTEIO)) return noAnswer(path, address, cause);

  if (libc.hasErrno(cause, libc.EIO, libc.EPROTO, libc.ETIMEDOUT)) {
    const remedy = "check the panel's supply, SDA, SCL and their pull-ups";
    return new OledError("no-answer", `No answer from ${where}, or a bus fault (${messageOf(cause)}): ${remedy}`, {
      cause,
    });
  }

  if (libc.hasErrno(cause, libc.EBUSY)) {
    const remedy = "remove its overlay (such as dtoverlay=ssd1306) or unbind it";
    return new OledError("busy", `A kernel driver owns ${where}: ${remedy}`, { cause });
  }

  if (libc.hasErrno(cause, libc.EOPNOTSUPP, libc.EINVAL)) {
    return new OledError("too-long", `${path} refuses this transfer: use another I2C adapter`, { cause });
  }

  return deviceError(path, cause);
}

/** Opens an i2c-dev bus, such as "/dev/i2c-1". */
export function openI2c(path: string): I2cBus & Disposable {
  const fd = openDevice("i2c", path);
  const reply = new Uint8Array(8);

  try {
    libc.ioctl(fd, I2C_FUNCS, reply);
  } catch (cause) {
    libc.close(fd);
    throw deviceError(path, cause);
  }

  const abilities = new DataView(reply.buffer).getUint32(0, true);
  const plain = (abilities & CAN.plain) !== 0;
  const blocks = (abilities & CAN.block) !== 0;

  if (!plain && !blocks && !(abilities & CAN.byteData)) {
    libc.close(fd);
    throw new OledError("unsupported", `${path} cannot write two bytes in one transaction: use another I2C adapter`);
  }

  const name = adapterName(path) ?? "";
  const limit = UNDECLARED_LIMITS.find(({ prefix }) => name.startsWith(prefix))?.limit ?? SAFE_WRITE;

  // I2C_SLAVE, unlike I2C_RDWR, respects a kernel driver that owns the address.
  const transact = (address: number, call: Call) =>
    inWorker([{ call: "ioctlValue", fd, request: I2C_SLAVE, value: address }, call]).catch((cause) => {
      throw explain(cause, path, address);
    });

  const smbusLimit = blocks ? 33 : 2;
  return {
    name: path,
    maxWrite: plain ? limit : smbusLimit,
    async write(address, transactions) {
      for (const bytes of transactions) {
        await transact(address, plain ? { call: "write", fd, bytes: bytes.slice() } : smbusWrite(fd, bytes, blocks));
      }
    },
    async read(address) {
      const call: Call = plain ? { call: "read", fd, bytes: new Uint8Array(1) } : smbus(fd, { read: 1 });
      return (await transact(address, call)).bytes![0];
    },
    [Symbol.dispose]: () => libc.close(fd),
  };
}
