import { assertPicture, assertSnapshot, RecordingHal } from "../../mock/mod.ts";
import { Bitmap, OledError } from "../../mod.ts";
import { assertEquals, assertRejects, assertThrows } from "../helpers/assert.ts";
import { bytes } from "../helpers/bench.ts";
import { scratch } from "../helpers/tool.ts";

Deno.test("RecordingHal logs copies on a virtual clock, and passes on only what got through", async () => {
  const inner = new RecordingHal();
  const hal = new RecordingHal(inner);
  const buffer = bytes("81 7f");
  hal.fail(3, { afterBytes: 1 });
  await hal.setPin("reset", true);
  await hal.writeCommand(buffer);
  await hal.delay(100);
  await assertRejects(() => hal.writeData(buffer.fill(1)), OledError);

  assertEquals(String(hal).split("\n"), [
    "     0 ms  pin     reset high",
    "     0 ms  command 81 7f",
    "     0 ms  delay   100 ms",
    "   100 ms  data    01 01 (failed after 1 bytes)",
  ]);
  assertEquals([inner.calls.at(-1).bytes, hal.now], [bytes("01"), 100]);
});

Deno.test("assertPicture draws the difference, and small art still covers the whole glass", () => {
  const picture = Bitmap.from("##..\n...#\n....");
  assertPicture(picture, "##\r\n...#");

  assertThrows(
    () => assertPicture(picture, "#.#"),
    Error,
    "3 pixels (+ should be dark, - should be lit):\n  0 #+-.\n  1 ...+",
  );

  assertThrows(() => assertPicture(picture, "....."), Error, "is 4x3, but 5x1");
  assertThrows(() => assertPicture(picture, new Bitmap(2, 2)), Error, "is 4x3, but 2x2");
});

Deno.test("a snapshot is written only on request, read however it was saved, and tells what differs", async () => {
  using folder = scratch();
  const file = `${folder.path}/snapshots/dots.txt`;
  const picture = Bitmap.from("#.#\n...");
  await assertRejects(() => assertSnapshot(picture, file), Error, "--update");
  await assertSnapshot(picture, file, { update: true });
  assertEquals(Deno.readTextFileSync(file), "#.#\n...\n");

  Deno.writeTextFileSync(file, "\ufeff#.#  \r\n...\r\n\r\n");
  await assertSnapshot(picture, file);
  await assertRejects(() => assertSnapshot(Bitmap.from("###\n..."), file), Error, "#+#");
  await assertRejects(() => assertSnapshot(Bitmap.from("#.#"), file), Error, "3x1");
});
