/** The page's server, with no browser. */
import { assertPicture } from "../../../mock/mod.ts";
import { Bitmap } from "../../../mod.ts";
import { assert, assertEquals, assertMatch } from "../../helpers/assert.ts";
import { textPicture } from "../../helpers/bench.ts";
import { proceed, scriptIn, served } from "../../helpers/served.ts";
import { deno, MAIN, oled, scratch } from "../../helpers/tool.ts";

const OPEN = `const options = { panel: "ssd1306-128x64", preview: "browser", port: 0, buttons: { ok: 17 } };
  const display = await oled.connect(options);`;

function bitmapOf({ width, height }, base64) {
  const bitmap = new Bitmap(width, height);
  bitmap.bytes.set(Uint8Array.fromBase64(base64));
  return bitmap;
}

/** Follows the program as a tab does, until a state passes a test. */
async function stateWhere(url, passes) {
  for (let version = "";;) {
    const state = await (await fetch(`${url}state?after=${version}`)).json();
    if (state.panel && passes(state.panel, state)) return state;
    version = state.version;
  }
}

const isDrawn = (panel) => bitmapOf(panel, panel.glass).bytes.some(Boolean);

/** `fetch` would not let a test choose its Host. */
async function statusOf(port, line, headers) {
  using socket = await Deno.connect({ hostname: "127.0.0.1", port });
  const head = [`${line} HTTP/1.1`, ...headers, "content-length: 0"];
  await socket.write(new TextEncoder().encode(`${head.join("\r\n")}\r\n\r\n`));

  const answer = new Uint8Array(12);
  await socket.read(answer);
  return Number(new TextDecoder().decode(answer).slice(9));
}

Deno.test("--web shows a board upright until it is stopped, with the frame's cost and what it resent", async () => {
  await using tool = await served([MAIN, "text", "|", "--board", "waveshare-1.3-hat", "--web", "0"]);
  const { panel } = await stateWhere(tool.url, isDrawn);
  assertPicture(bitmapOf(panel, panel.glass), textPicture("sh1106-128x64", "|"));
  assertPicture(bitmapOf(panel, panel.resent), "..#\n".repeat(8));

  // Two transactions, each with an address and a control byte: three command bytes, and one of data.
  assertEquals([panel.transfers, panel.bytes, panel.clocks], [["command b0 04 10", "data    fe"], 8, 76]);
  tool.child.kill("SIGINT");
  assertEquals([(await tool.child.status).code, await tool.stderr], [0, ""]);
});

Deno.test("a port in use, a bad one, a real bus and a missing permission each get a clear error", async () => {
  using taken = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const cases = [
    [oled(["text", "x", "--web", String(taken.addr.port)]), 1, /^oled: Port \d+ is in use: .*--web.*\n$/],
    [oled(["text", "x", "--web", "70000"]), 2, /0 to 65535/],
    [oled(["text", "x", "--web", "0", "--bus", "i2c:99"]), 2, /leave out --web or --bus/],
    [deno(["run", MAIN, "text", "x", "--web", "0"]), 1, /--allow-net=127.0.0.1/],
  ];
  for (const [running, code, message] of cases) {
    assertMatch((await running).stderr, message);
    assertEquals((await running).code, code);
  }
});

Deno.test("a foreign Host or Origin is refused, and so is all but a short list of real buttons", async () => {
  using folder = scratch();
  await using program = await served(
    await scriptIn(
      folder,
      `${OPEN}
    for await (const { name, kind } of await oled.openButtons(options)) console.log(kind, name);`,
    ),
  );
  await stateWhere(program.url, (_, { buttons }) => buttons.length > 0);

  const host = `host: 127.0.0.1:${program.port}`;
  const own = [host, `origin: http://127.0.0.1:${program.port}`];
  const cases = [
    [200, "GET /", [`host: localhost:${program.port}`]],
    [403, "GET /", ["host: evil.example"]],
    [403, "GET /state", ["host: 127.0.0.1.evil.example", "origin: http://127.0.0.1.evil.example"]],
    [403, "GET /state", [host, "origin: http://evil.example"]],
    [403, "POST /buttons?down=ok", [host, "origin: http://127.0.0.1:1"]],
    [403, "POST /buttons?down=ok", [host, "origin: null"]],
    [403, "POST /buttons?down=ok", [host]],
    [404, "GET /buttons?down=ok", [host]],
    [404, "GET /../deno.json", [host]],
    [400, "POST /buttons?down=ok&down=__proto__", own],
    [414, `POST /buttons?${"down=ok&".repeat(200)}`, own],
    [200, "POST /buttons?down=ok", own],
  ];
  for (const [status, ...request] of cases) {
    assertEquals(await statusOf(program.port, ...request), status, request.join());
  }

  // Nothing more is heard of that last press, as if its tab had been closed.
  const events = [await program.nextLine()];
  while (events.at(-1) !== "release ok") events.push(await program.nextLine());
  assertMatch(events.join(), /^press ok(,repeat ok)*,release ok$/);
});

Deno.test("a tab that asks and never reads does not hold a program up, whether or not that closes its display", async () => {
  using folder = scratch();
  for (const last of ["await display.close();", ""]) {
    await using program = await served(
      await scriptIn(
        folder,
        `${OPEN}
      await step();
      for (let frame = 0; frame < 300; frame++) {
        display.canvas.rect(0, 0, 128, 64, { fill: true, ink: "invert" });
        await display.flush();
        if (frame % 10 === 0) await new Promise((resolve) => setTimeout(resolve));
      }
      ${last}`,
      ),
    );

    const { version } = await stateWhere(program.url, ({ lit }) => lit);
    using stalled = await Deno.connect({ hostname: "127.0.0.1", port: program.port });
    using halfSent = await Deno.connect({ hostname: "127.0.0.1", port: program.port });
    const ask = (path) => `GET ${path} HTTP/1.1\r\nhost: 127.0.0.1\r\n\r\n`;
    const post = "POST /buttons HTTP/1.1\r\nhost: localhost\r\norigin: http://localhost\r\ncontent-length: 9\r\n\r\n[";
    await stalled.write(new TextEncoder().encode(ask(`/state?after=${version}`) + ask("/").repeat(1000)));
    await halfSent.write(new TextEncoder().encode(post));

    await proceed(program);
    assertEquals([(await program.child.status).code, await program.stderr], [0, ""]);
  }
});

Deno.test("a scroll that the chip keeps up moves on the page, and closing frees the port", async () => {
  using folder = scratch();
  await using program = await served(
    await scriptIn(
      folder,
      `${OPEN}
    display.canvas.setPixel(0, 0);
    await display.flush();
    await display.startScroll({ direction: "right" });
    console.log("scrolling");
    await step();
    await display.close();
    await oled.connect(options);`,
    ),
  );

  await program.nextLine();
  await stateWhere(program.url, (panel) => isDrawn(panel) && !bitmapOf(panel, panel.glass).getPixel(0, 0));
  await proceed(program);
  await program.nextLine();
  Deno.listen({ hostname: "127.0.0.1", port: program.port }).close();
  assert((await program.child.status).success);
});

Deno.test("two displays on port 0 each get a page, and two on one fixed port are refused", async () => {
  using folder = scratch();
  const free = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  free.close();
  await using program = await served(
    await scriptIn(
      folder,
      `${OPEN}
    await oled.connect({ ...options, panel: "topwin-96x16" });
    const fixed = { ...options, port: ${free.addr.port} };
    await oled.connect(fixed);
    console.log((await oled.connect(fixed).catch((error) => error)).message);
    await step();`,
    ),
  );

  const [second] = /http:\S+/.exec(await program.nextLine());
  const states = await Promise.all([program.url, second].map((url) => stateWhere(url, () => true)));
  assertEquals(states.map(({ panel }) => panel.height), [64, 16]);
  await program.nextLine();
  assertMatch(await program.nextLine(), /already has a display/);
});
