import { findLine } from "../../../../hal/linux/gpio/names.ts";
import { OledError } from "../../../../mod.ts";
import { assertEquals, assertThrows } from "../../../helpers/assert.ts";

const chip = (number, label, name = () => "") => ({
  path: `/dev/gpiochip${number}`,
  label,
  names: Array.from({ length: 54 }, (_, line) => name(line)),
});
const header = (number) => chip(number, "pinctrl-rp1", (line) => line === 2 ? "SDA1" : `GPIO${line}`);

Deno.test("a Raspberry Pi 5's header is found under both of its numberings", () => {
  for (
    const [number, chips] of [[4, [chip(0, "gpio-brcmstb"), header(4)]], [0, [header(0), chip(10, "gpio-brcmstb")]]]
  ) {
    for (const spec of ["2", "GPIO2", "gpio2", "SDA1", "pinctrl-rp1:2", `gpiochip${number}:2`]) {
      assertEquals(findLine(chips, spec), { path: `/dev/gpiochip${number}`, offset: 2 });
    }
  }
});

Deno.test("a bare number is never guessed between two chips", () => {
  assertThrows(() => findLine([chip(0, "a"), chip(1, "b")], "5"), OledError, "gpiochip0 (a) and gpiochip1 (b)");
  assertEquals(findLine([chip(3, "only")], "5"), { path: "/dev/gpiochip3", offset: 5 });
});

Deno.test("an unknown chip, name or number says what there is", () => {
  assertThrows(() => findLine([header(0)], "gpiochip4:2"), OledError, "this machine has gpiochip0 (pinctrl-rp1)");
  assertThrows(() => findLine([header(0)], "LED"), OledError, 'No GPIO line is named "LED"');
  assertThrows(() => findLine([header(0)], "54"), OledError, "0 to 53");
});

Deno.test("a bare number does not land on a chip that is merely the only one in sight", () => {
  const radio = chip(0, "gpio-brcmstb@107d508500", (line) => line === 24 ? "BT_RTS" : "");
  assertThrows(() => findLine([radio], "24"), OledError, "cannot open");
  assertThrows(() => findLine([chip(0, "1f02c00.pinctrl")], "5", 1), OledError, "cannot open");
  assertEquals(findLine([radio], "gpiochip0:24", 4).offset, 24);
  assertEquals(findLine([header(4)], "24", 4), { path: "/dev/gpiochip4", offset: 24 });
});
