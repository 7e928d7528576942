/** Serves a double over USB/IP, so that the kernel takes it for a USB device. */
import { concat } from "../../support/bytes.ts";

const SUBMIT = 1;
const GET_DESCRIPTOR = 6;
const CANCELLED = -104;
const STALL = -32;
const word = (value) => [value & 0xff, value >> 8];
/** One vendor report of 64 bytes each way. */
const HID_REPORT = Uint8Array.fromHex("0600ff0901a10119012940150026ff00750895408100190129409100c0");

function configuration({ target, packetSize }) {
  const hid = target.type === "interrupt";
  const endpoint = (address) => [7, 5, address, hid ? 3 : 2, ...word(packetSize), Number(hid)];
  const spare = Array.from({ length: target.interface }, (_, number) => [9, 4, number, 0, 0, 0xff, 0xff, 0xff, 0]);
  const own = [
    9,
    4,
    target.interface,
    0,
    2,
    ...hid ? [3, 0, 0, 0, 9, 0x21, 0x11, 1, 0, 1, 0x22, HID_REPORT.length, 0] : [0xff, 0xff, 0xff, 0],
  ];

  const body = [...spare.flat(), ...own, ...endpoint(target.in), ...endpoint(target.out)];
  return [9, 2, ...word(9 + body.length), target.interface + 1, 1, 0, 0x80, 50, ...body];
}

function descriptor(double, type, index) {
  const ids = [double.vendor, double.product, double.release].flatMap(word);
  if (type === 1) return [18, 1, 0, 2, 0, 0, 0, 64, ...ids, 1, 2, double.serial ? 3 : 0, 1];
  if (type === 2) return configuration(double);
  if (type === 0x22) return HID_REPORT;
  if (type !== 3) return undefined;

  const text = index === 0 ? "\u0409" : ["oledkit", "double", double.serial][index - 1] ?? "";
  return [2 + 2 * text.length, 3, ...[...text].flatMap((letter) => word(letter.charCodeAt(0)))];
}

function control(double, setup) {
  const [value, index, length] = new Uint16Array(setup.slice(2).buffer);
  const [type, request] = setup;
  if ((type & 0x60) === 0 && request === GET_DESCRIPTOR) return descriptor(double, value >> 8, value & 0xff);

  if (type === 0x40) double.control({ request, value, index });
  return Array(length).fill((type & 0x60) === 0 && request === 8 ? 1 : 0);
}

export async function serve(double, connection) {
  const pending = new Map();
  const writer = connection.writable.getWriter();
  const turns = [Promise.resolve(), Promise.resolve()];
  const answer = (words, data = []) => {
    const header = new DataView(new ArrayBuffer(48));
    words.forEach((value, index) => header.setInt32(4 * index, value));
    writer.write(concat([new Uint8Array(header.buffer), data])).catch(() => {});
  };

  function submit([, sequence, , isIn, endpoint, , length], setup, data) {
    const done = (result) => {
      const bytes = isIn && result ? Array.from(result).slice(0, length) : [];
      answer([3, sequence, 0, 0, 0, result ? 0 : STALL, isIn ? bytes.length : length], bytes);
    };
    if (endpoint === 0) return done(control(double, setup));

    const { signal } = pending.set(sequence, new AbortController()).get(sequence);
    double.readsPending += isIn;
    turns[isIn] = turns[isIn].then(async () => {
      const result = await (isIn ? double.in(length, signal) : double.out(data, signal));
      double.readsPending -= isIn;
      if (pending.delete(sequence)) done(result);
    });
  }

  let buffer = new Uint8Array(0);
  for await (const part of connection.readable) {
    for (buffer = concat([buffer, part]); buffer.length >= 48;) {
      const words = Array.from(
        { length: 7 },
        (_, index) => new DataView(buffer.buffer, buffer.byteOffset).getInt32(4 * index),
      );
      const end = 48 + (words[0] === SUBMIT && !words[3] ? words[6] : 0);
      if (buffer.length < end) break;

      if (words[0] === SUBMIT) {
        submit(words, buffer.slice(40, 48), buffer.slice(48, end));
      } else {
        pending.get(words[5])?.abort();
        answer([4, words[1], 0, 0, 0, pending.delete(words[5]) ? CANCELLED : 0]);
      }
      buffer = buffer.slice(end);
    }
  }
}
