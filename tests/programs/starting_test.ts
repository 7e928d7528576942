/** What the tool needs of the system in order to start. */
import { assertEquals } from "../helpers/assert.ts";
import { tappedBus } from "./tapped_bus.ts";

Deno.test("a Linux bus opens on a C library without malloc_trim, as musl is", async () => {
  await using bus = await tappedBus();
  const { code, stderr } = await bus.run("text Hi", { NULL_BUS_LACKS: "malloc_trim" });
  assertEquals([code, stderr], [0, ""]);
  await bus.shows("Hi");
});
