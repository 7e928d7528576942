import { hex } from "./bytes.ts";
import { invalid } from "./errors.ts";

/** The two addresses that these chips can have. */
export const ADDRESSES: readonly number[] = [0x3c, 0x3d];

export function checkAddress(address: number): number {
  if (ADDRESSES.includes(address >> 1)) {
    throw invalid(
      `0x${hex(address)} is the 8-bit form that is printed on modules: pass --address 0x${hex(address >> 1)}`,
    );
  }
  if (Number.isInteger(address) && address >= 0x08 && address <= 0x77) return address;
  throw invalid(`${address} is not an I2C address: pass --address 0x3c or 0x3d`);
}
