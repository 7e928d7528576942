import { Bitmap } from "../../graphics/bitmap.ts";
import { asText } from "../../preview/terminal.ts";
import { assertEquals } from "../helpers/assert.ts";

Deno.test("the glass is drawn in half blocks, or in dots on a narrow terminal", () => {
  const picture = Bitmap.from("#.#.\n.##.");
  assertEquals(asText(picture), "┌────┐\n│▀▄█ │\n└────┘");
  assertEquals(asText(picture, { columns: 5, rows: 24 }), "┌──┐\n│⠑⠃│\n└──┘");
});
