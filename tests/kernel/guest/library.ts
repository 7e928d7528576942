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

const fault = (name, value) => Deno.writeTextFileSync(`/sys/module/wiretap/parameters/${name}`, String(value));

function workers() {
  const names = [...Deno.readDirSync("/proc/self/task")].map(({ name }) => `/proc/self/task/${name}/comm`);
  return names.filter((path) => /^worker/.test(Deno.readTextFileSync(path))).length;
}

/** How often the event loop turns while a whole new picture is flushed. */
async function turnsDuringFlush(options) {
  await using display = await connect({ panel: "cnko1300-19128a1", ...options });
  let turns = 0;
  let flushing = true;

  function turn() {
    turns++;
    if (flushing) setImmediate(turn);
  }

  display.canvas.rect(0, 0, 128, 64, { fill: true });
  setImmediate(turn);
  await display.flush();
  flushing = false;
  return turns;
}

const SCRIPTS = {
  /** As "oled text" on I2C, but by the library's ways to write: text TEXT PANEL. */
  async text(text, panel = "ssd1306-128x32") {
    try {
      await (await show({ panel, bus: "i2c:1" }, text)).close();
    } catch (error) {
      console.error(error.message);
      Deno.exit(1);
    }
  },

  /** Shows 12:00, and 12:01 once standard input ends. */
  async clock() {
    await using display = await show({ bus: "i2c:1" }, "12:00");
    console.log("running");
    await Array.fromAsync(Deno.stdin.readable);

    display.canvas.clear();
    display.canvas.text("12:01", 0, 0);
    await display.flush();
  },

  /** Flushes as fast as it can until a file appears: busy WORD OPTIONS_AS_JSON FILE. Each frame differs all over. */
  async busy(word, options, file) {
    await using display = await show(JSON.parse(options), word);
    const exists = () => Deno.stat(file).then(() => true, () => false);
    for (let frame = 0; frame < 8 || frame % 2 === 1 || !await exists(); frame++) {
      display.canvas.rect(0, 0, 128, 32, { fill: true, ink: "invert" });
      await display.flush();
      if (frame === 0) console.log("running");
    }
  },
  /** Fails the fourth transaction of a frame, once, and prints what the caller learns. */
  async oneOff() {
    await using display = await connect({ panel: "sh1106-128x64", bus: "i2c:1", retries: 0 });
    for (const errno of [6, 121, 110]) {
      fault("nack_errno", errno);
      fault("nack_count", 1);
      fault("nack_after", 3);
      display.canvas.rect(0, 0, 128, 64, { fill: true, ink: "invert" });
      const error = await display.flush().catch((error) => error);
      console.log(error.kind, error.cause.errno);
    }
    fault("nack_errno", 121);
    console.log(`${workers()} workers`);
  },

  /** A full frame is 16 transactions of 5 ms on this I2C bus, and 82 ms on the SPI one. */
  async turns() {
    fault("i2c_ms", 5);
    const onI2c = await turnsDuringFlush({ bus: "i2c:1" });
    fault("i2c_ms", 0);
    console.log(onI2c > 16, await turnsDuringFlush({ bus: "spi:0.0", dc: 24, hz: 100_000 }) > 60);
  },
  /** Prints how many descriptors and mappings of io_uring the process has. */
  async rings() {
    await using _display = await show({ bus: "i2c:1" }, "x");
    const links = [...Deno.readDirSync("/proc/self/fd")].map(({ name }) => Deno.readLink(`/proc/self/fd/${name}`));
    const all = [...await Promise.allSettled(links)].map(({ value }) => value) +
      Deno.readTextFileSync("/proc/self/maps");
    console.log(`rings ${all.match(/io_uring/g).length}`);
  },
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

await SCRIPTS[Deno.args[0]](...Deno.args.slice(1));
