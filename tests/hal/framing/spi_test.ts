import { packNineBit, threeWire } from "../../../hal/framing/three_wire.ts";
import { spiHal } from "../../../hal/mod.ts";
import { hexBytes } from "../../../support/bytes.ts";
import { assertEquals } from "../../helpers/assert.ts";
import { bytes } from "../../helpers/bench.ts";

Deno.test("panels that share D/C never send at each other's level", async () => {
  const log = [];
  const dc = { set: (high) => Promise.resolve(log.push(`dc ${Number(high)}`)) };
  const [a, b] = ["a", "b"].map((name) =>
    spiHal({ dc, maxWrite: 2, write: (each) => log.push(`${name} ${hexBytes(each)}`) })
  );

  await Promise.all([a.writeData(bytes("01 02 03")), b.writeCommand(bytes("af"))]);
  assertEquals(log, ["dc 1", "a 01 02", "a 03", "dc 0", "b af"]);
});

Deno.test("9-bit words are packed into bytes and padded with no-operations", () => {
  assertEquals(packNineBit([{ kind: "command", bytes: bytes("af") }]), bytes("57 b8 dc 6e 37 1b 8d c6 e3"));
  assertEquals(
    packNineBit([{ kind: "data", bytes: bytes("ff 00 aa 55 01 80 0f f0") }]),
    bytes("ff c0 35 55 58 0e 02 1f f0"),
  );
});

Deno.test("a long 3-wire stream is split between whole words", async () => {
  const lengths = [];
  await threeWire({ write: ({ length }) => lengths.push(length) }).writeFrame([{
    kind: "data",
    bytes: new Uint8Array(4000),
  }]);
  assertEquals(lengths, [4095, 405]);
});
