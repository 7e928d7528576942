/** An i2c-dev bus, such as "/dev/i2c-1". */
import { hex } from "../../../support/bytes.ts";
import { OledError } from "../../../support/errors.ts";
import { type I2cBus, type I2cRun, noAnswer, NoAnswerError, TooLongError } from "../../framing/i2c_bus.ts";
import { deviceError, devicesOf, openDevice } from "../device.ts";
import * as libc from "../libc.ts";
import { adapterName, busClock, longestWrite } from "./adapters.ts";
import { type Capability, readByte, writeAll } from "./calls.ts";
import type { Failure, Write } from "./ring.ts";

const I2C_SLAVE = 0x0703;
const I2C_FUNCS = 0x0705;
const CAN = { plain: 0x1, byteData: 0x100000, block: 0x8000000 };
const FIRST_MULTIPLEXER = 0x70;
const SMBUS_LIMITS = { blocks: 33, bytes: 2 };

/** `sent` transactions for this address went before the one that failed. */
function explain({ errno }: Failure, path: string, address: number, sent = 0): Error {
  const where = `0x${hex(address)} on ${path}`;
  const remedy = "check the panel's supply, SDA, SCL and their pull-ups";
  if (errno === undefined) return new OledError("io", `Only part of a transfer reached ${where}: ${remedy}`);

  const cause = new libc.SystemError(errno);
  // Some drivers give ENODEV for a NACK, and all do once their adapter has gone.
  const stillThere = errno === libc.ENODEV && devicesOf("i2c").includes(path);
  if (stillThere || libc.hasErrno(cause, libc.ENXIO, libc.EREMOTEIO, libc.ECOMM)) return noAnswer(path, address, cause);

  if (libc.hasErrno(cause, libc.EIO, libc.EPROTO, libc.ETIMEDOUT)) {
    return new NoAnswerError(address, `No answer from ${where}, or a bus fault (${cause.message}): ${remedy}`, cause);
  }

  if (libc.hasErrno(cause, libc.EBUSY, libc.EAGAIN)) {
    return new OledError("io", `The bus ${path} is stuck, or another controller has it: ${remedy}`, { cause });
  }

  if (libc.hasErrno(cause, libc.EOPNOTSUPP, libc.EINVAL)) {
    return new TooLongError(`${path} refuses this transfer: use another I2C adapter`, { cause, sent });
  }
  return deviceError(path, cause);
}

function owned(path: string, address: number, cause: unknown): Error {
  if (!libc.hasErrno(cause, libc.EBUSY)) return deviceError(path, cause);

  const remedy = address >= FIRST_MULTIPLEXER
    ? 'leave out --mux, and give the channel\'s own bus, which "oled doctor" lists'
    : "remove its overlay (such as dtoverlay=ssd1306) or unbind it";
  return new OledError("busy", `A kernel driver owns 0x${hex(address)} on ${path}: ${remedy}`, { cause });
}

function capabilityOf(path: string): Capability {
  const fd = openDevice("i2c", path);
  const reply = new Uint8Array(8);
  try {
    libc.ioctl(fd, I2C_FUNCS, reply);
  } catch (cause) {
    throw deviceError(path, cause);
  } finally {
    libc.close(fd);
  }

  const functions = new DataView(reply.buffer).getUint32(0, true);
  if (functions & CAN.plain) return "plain";
  if (functions & CAN.block) return "blocks";
  if (functions & CAN.byteData) return "bytes";
  throw new OledError("unsupported", `${path} cannot write two bytes in one transaction: use another I2C adapter`);
}

export function openI2c(path: string): I2cBus & Disposable {
  const capability = capabilityOf(path);
  /** A write takes its address from its descriptor, so a chain needs one for each. */
  const descriptors = new Map<number, number>();

  function descriptorFor(address: number): number {
    if (!descriptors.has(address)) descriptors.set(address, openDevice("i2c", path));

    const fd = descriptors.get(address)!;
    try {
      // Unlike I2C_RDWR, this respects a kernel driver that owns the address, even one that came later.
      libc.ioctlValue(fd, I2C_SLAVE, address);
    } catch (cause) {
      throw owned(path, address, cause);
    }
    return fd;
  }

  async function chain(runs: readonly I2cRun[]): Promise<void> {
    const writes: Write[] = [];
    for (const { address, transactions } of runs) {
      const fd = descriptorFor(address);
      for (const bytes of transactions) writes.push({ fd, bytes });
    }

    const failure = await writeAll(writes, capability);
    if (!failure) return;

    let sent = failure.index;
    for (const { address, transactions } of runs) {
      if (sent < transactions.length) throw explain(failure, path, address, sent);
      sent -= transactions.length;
    }
  }

  return {
    name: path,
    maxWrite: capability === "plain" ? longestWrite(adapterName(path), busClock(path)) : SMBUS_LIMITS[capability],
    chain,
    write: (address, transactions) => chain([{ address, transactions }]),
    async read(address) {
      const { byte, failure } = await readByte(descriptorFor(address), capability);
      if (failure) throw explain(failure, path, address);
      return byte!;
    },
    [Symbol.dispose]: () => descriptors.forEach((fd) => libc.close(fd)),
  };
}
