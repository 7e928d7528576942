/** Reads how an ELF program asks to be mapped. */
import { viewOf } from "../support/bytes.ts";

const PAGE = 16384;
const ARM64 = 183;
const LOAD = 1;
/** Offsets in a 64-bit file's header, and in each entry of its table of segments. */
const HEADER = { machine: 18, table: 32, entrySize: 54, count: 56 };
const ENTRY = { type: 0, offset: 8, address: 16, size: 40 };

interface Segment {
  readonly offset: number;
  readonly address: number;
  readonly size: number;
}

function segmentsOf(file: DataView): Segment[] {
  const wide = (at: number) => Number(file.getBigUint64(at, true));
  const segments: Segment[] = [];

  for (let index = 0; index < file.getUint16(HEADER.count, true); index++) {
    const at = wide(HEADER.table) + index * file.getUint16(HEADER.entrySize, true);
    if (file.getUint32(at + ENTRY.type, true) !== LOAD) continue;
    segments.push({ offset: wide(at + ENTRY.offset), address: wide(at + ENTRY.address), size: wide(at + ENTRY.size) });
  }
  return segments.sort((a, b) => a.address - b.address);
}

/** Why a kernel with 16K pages could not map this program, if it is one for Linux on arm64. */
export function whyUnmappable(program: Uint8Array): string | undefined {
  const file = viewOf(program);
  const isElf = new TextDecoder().decode(program.subarray(0, 4)) === "\x7fELF";
  if (!isElf || file.getUint16(HEADER.machine, true) !== ARM64) return undefined;

  let firstFreePage = 0;
  for (const { offset, address, size } of segmentsOf(file)) {
    const name = `its segment at 0x${address.toString(16)}`;
    if (Math.floor(address / PAGE) < firstFreePage) return `${name} shares a page with the one before`;
    if (offset % PAGE !== address % PAGE) return `${name} is not aligned with its place in the file`;
    firstFreePage = Math.ceil((address + size) / PAGE);
  }
  return undefined;
}
