/** Shows the player screen at 30 frames a second, until it is stopped: player.ts i2c|spi */
import { animate, connect } from "../../mod.ts";
import { player } from "./screens.ts";

const WIRINGS = {
  i2c: { panel: "ssd1306-128x64", bus: "i2c:1" },
  spi: { panel: "sh1106-128x64", bus: "spi:0.0", dc: 24 },
};

await using display = await connect(WIRINGS[Deno.args[0]]);
await animate(display, player(display.canvas), { fps: 30 });
