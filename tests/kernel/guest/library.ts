/** Scripts that use the library, by name. */
import { connect } from "../../../mod.ts";

async function show(options, text) {
  const display = await connect({ panel: "ssd1306-128x32", ...options });
  display.canvas.text(text, 0, 0);
  await display.flush();
  return display;
}

/** Opens two panels, then keeps both busy at once. */
async function pair(first, second) {
  await using a = await show(first, "first");
  await using b = await show(second, "second");
  await Promise.all([[a, "A"], [b, "B"]].map(async ([display, name]) => {
    for (let frame = 0; frame < 10; frame++) {
      display.canvas.clear();
      display.canvas.text(`${name}${frame}`, 0, 0);
      await display.flush();
    }
  }));
}

const count = (folder) => [...Deno.readDirSync(folder)].length;

const SCRIPTS = {
  forget: () => show({ bus: "i2c:1", reset: 25 }, "left open"),
  addresses: () => pair({ bus: "i2c:1", reset: 25 }, { bus: "i2c:1", reset: 25, address: 0x3d }),
  selects: () =>
    pair({ bus: "spi:0.0", dc: 24, reset: 25, cs: 20 }, { bus: "spi:0.0", dc: "GPIO24", reset: 25, cs: 21 }),

  /** Prints the errno behind a NACK, and whether the event loop turned during a flush. */
  async errno() {
    const error = await connect({ panel: "ssd1306-128x32", bus: "i2c:1", address: 0x20, retries: 0 }).catch((error) =>
      error
    );
    await using display = await connect({
      panel: "cnko1300-19128a1",
      bus: "8080",
      data: [8, 9, 10, 11, 12, 13, 14, 15],
      dc: 24,
      wr: 17,
    });

    let ticks = 0;
    const timer = setInterval(() => ticks++, 1);
    display.canvas.rect(0, 0, 128, 64, { fill: true });
    await display.flush();
    clearInterval(timer);
    console.log(error.kind, error.cause.errno, ticks > 0);
  },

  /** Prints the descriptors and workers after the first cycle and after 1,000 more and 500 that fail. */
  async cycles() {
    const wirings = [{ bus: "i2c:1", reset: 25 }, { bus: "spi:0.0", dc: 24, reset: 25 }, {
      bus: "spi:0.0",
      dc: 24,
      reset: 99,
    }];
    const workers = () =>
      [...Deno.readDirSync("/proc/self/task")].filter(({ name }) =>
        /^worker/.test(Deno.readTextFileSync(`/proc/self/task/${name}/comm`))
      ).length;

    for (let cycle = 0; cycle <= 1500; cycle++) {
      await connect({ panel: "ssd1306-128x32", attach: cycle > 20, ...wirings[cycle % 3] }).then(
        (display) => display.close(),
        (error) => {
          if (cycle % 3 !== 2) throw error;
        },
      );
      if (cycle % 1500 === 0) console.log(count("/proc/self/fd"), workers());
    }
  },
};

await SCRIPTS[Deno.args[0]]();
