import { longestWrite } from "../../../../hal/linux/i2c/adapters.ts";
import { assertEquals } from "../../../helpers/assert.ts";

Deno.test("only an adapter that is known to take a whole frame in time is given one", () => {
  const cases = [
    ["bcm2835 (i2c@7e804000)", 100_000, 4096],
    ["bcm2835 (i2c@7e804000)", 10_000, 255],
    ["Synopsys DesignWare I2C adapter", undefined, 4096],
    ["CP2112 SMBus Bridge on hidraw0", undefined, 61],
    ["rk3x-i2c", 400_000, 255],
    [undefined, undefined, 255],
  ];
  for (const [name, hz, limit] of cases) assertEquals(longestWrite(name, hz), limit, name);
});
