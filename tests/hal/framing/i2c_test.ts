import fc from "fast-check";
import { i2cDevice } from "../../../hal/framing/i2c.ts";
import { multiplexerChannel } from "../../../hal/framing/multiplexer.ts";
import { i2cHal, OledError } from "../../../hal/mod.ts";
import { hexBytes } from "../../../support/bytes.ts";
import { assert, assertEquals, assertThrows } from "../../helpers/assert.ts";
import { bytes, SEEDED } from "../../helpers/bench.ts";

async function framed(maxWrite, ...transfers) {
  const sent = [];
  await i2cHal({ maxWrite, write: (each) => sent.push(hexBytes(each)) })
    .writeFrame(transfers.map(([kind, hex]) => ({ kind, bytes: bytes(hex) })));
  return sent;
}

/** Each byte with its D/C, read back by the control bytes' rules. */
function unframed(transaction) {
  const [control, byte, ...rest] = transaction;
  const kind = control & 0x40 ? "data" : "command";
  return control & 0x80 ? [[kind, byte], ...unframed(rest)] : [byte, ...rest].map((each) => [kind, each]);
}

Deno.test("two command bytes share their data's transaction, and three do not", async () => {
  assertEquals(await framed(32, ["command", "00 10"], ["data", "01 02 03"]), ["80 00 80 10 40 01 02 03"]);
  assertEquals(await framed(32, ["command", "b0 00 10"], ["data", "01 02 03"]), ["00 b0 00 10", "40 01 02 03"]);
});

Deno.test("a lone data byte does not end its transaction", async () => {
  assertEquals(await framed(32, ["data", "ff"], ["command", "b1 00 10"]), ["c0 ff 00 b1 00 10"]);
});

Deno.test("each piece of a long write has its own control byte", async () => {
  assertEquals(await framed(3, ["data", "01 02 03"]), ["40 01 02", "40 03"]);
});

Deno.test("any frame at any limit arrives whole, in order and within the limit", () => {
  const transfer = fc.record({
    kind: fc.constantFrom("command", "data"),
    bytes: fc.uint8Array({ minLength: 1, maxLength: 40 }),
  });
  const property = fc.asyncProperty(
    fc.array(transfer),
    fc.integer({ min: 2, max: 50 }),
    async (transfers, maxWrite) => {
      const sent = [];
      await i2cHal({ maxWrite, write: (each) => sent.push(each) }).writeFrame(transfers);
      assert(sent.every(({ length }) => length <= maxWrite));

      assertEquals(
        sent.flatMap(unframed),
        transfers.flatMap(({ kind, bytes }) => [...bytes].map((byte) => [kind, byte])),
      );
    },
  );
  return fc.assert(property, SEEDED);
});

Deno.test("a bus that refuses long writes gets shorter ones, and no byte twice", async () => {
  const lengths = [];
  const write = ({ length }) => length > 20 ? Promise.reject(new OledError("too-long", "no")) : lengths.push(length);
  await i2cHal({ maxWrite: 255, write }).writeData(new Uint8Array(40));
  assertEquals(lengths, [16, 16, 11]);
});

Deno.test("a refusal in the middle of a frame repeats nothing that went before it", async () => {
  const sent = [];
  const write = (each) => each.length > 8 ? Promise.reject(new OledError("too-long", "no")) : sent.push(hexBytes(each));
  const frame = [{ kind: "command", bytes: bytes("b0 00 10") }, { kind: "data", bytes: bytes("0102030405060708") }];
  await i2cHal({ maxWrite: 255, write }).writeFrame(frame);
  assertEquals(sent, ["00 b0 00 10", "40 01 02 03 04 05 06 07", "40 08"]);
});

Deno.test("a multiplexer's selection and a whole frame go to the bus in one call", async () => {
  const calls = [];
  const chain = (runs) => Promise.resolve(calls.push(runs.map((run) => [run.address, run.transactions.length])));
  const channel = multiplexerChannel({ name: "bus", maxWrite: 255, chain }, { address: 0x70, channel: 1 });
  await i2cDevice(channel, 0x3c).writeData(new Uint8Array(1024));
  assertEquals(calls, [[[0x70, 1], [0x3c, 5], [0x70, 1]]]);
});

Deno.test("a limit too small for a control byte and a byte is refused", () => {
  assertThrows(() => i2cHal({ maxWrite: 1, write() {} }), OledError, "maxWrite");
});

Deno.test("overlapping writes through multiplexers each follow their own selection, and shut it", async () => {
  const log = [];
  const parent = {
    name: "bus",
    maxWrite: 32,
    write: (address, [each]) => Promise.resolve(log.push(hexBytes([address, ...each]))),
  };

  const channels = [[0x70, 0], [0x70, 3], [0x71, 1]].map(([address, channel]) =>
    multiplexerChannel(parent, { address, channel })
  );
  await Promise.all(channels.map((bus, index) => bus.write(0x3c, [Uint8Array.of(index)])));
  assertEquals(log, ["70 01", "3c 00", "70 00", "70 08", "3c 01", "70 00", "71 02", "3c 02", "71 00"]);
});
