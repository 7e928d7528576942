/** The page in headless Chromium. With `SCREENSHOT=docs/images/browser.png`, it also takes the manual's picture. */
// deno-lint-ignore no-import-prefix -- in deno.json, everyone who runs the tool from a clone would download it
import { chromium } from "npm:playwright-core@1.64.1";
import { PNG } from "pngjs";
import { assertPicture } from "../../mock/mod.ts";
import { Bitmap } from "../../mod.ts";
import { assert, assertEquals } from "../helpers/assert.ts";
import { textPicture } from "../helpers/bench.ts";
import { findText } from "../helpers/screens.ts";
import { proceed, scriptIn, served } from "../helpers/served.ts";
import { deno, MAIN, ROOT, run, scratch } from "../helpers/tool.ts";

const OFFLINE = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
const executablePath = Deno.env.get("CHROMIUM") ?? (await run("sh", ["-c", "command -v chromium"])).stdout.trim();
assert(executablePath, "These tests need Chromium: sudo apt install chromium, or name it in CHROMIUM");

/** Also checks that the page throws nothing and asks nothing of any other address. */
function pageTest(name, body) {
  Deno.test({ name, sanitizeOps: false, sanitizeResources: false }, async () => {
    await using browser = await chromium.launch({ executablePath, args: OFFLINE });
    const page = await browser.newPage({ viewport: { width: 1200, height: 620 } });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => request.url().startsWith("http://127.0.0.1:") || faults.push(request.url()));

    using folder = scratch();
    await body(page, folder);
    assertEquals(faults, []);
  });
}

/** A PNG of the glass: its picture, and the colour at any of the panel's pixels or in the gap after it. */
function glassIn(file, width = 128) {
  const png = PNG.sync.read(Buffer.from(file));
  const pitch = png.width / width;
  const at = (x, y, inset = 0) => [...png.data.subarray(4 * (y * pitch * png.width + x * pitch + inset)).slice(0, 3)];

  const picture = new Bitmap(width, png.height / pitch);
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < width; x++) picture.setPixel(x, y, at(x, y).some(Boolean));
  }
  return { picture, at, gapAt: (x, y) => at(x, y, pitch - 1) };
}

async function canvasOf(page, id = "glass") {
  const url = await page.locator(`#${id}`).evaluate((canvas) => canvas.toDataURL());
  return glassIn(Uint8Array.fromBase64(url.split(",")[1]));
}

async function eventually(check) {
  for (let tries = 1;; tries++) {
    try {
      return await check();
    } catch (error) {
      if (tries === 300) throw error;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  }
}

const shows = (page, picture) => eventually(async () => assertPicture((await canvasOf(page)).picture, picture));

pageTest(
  "the glass has gaps, colours and brightness, is dark in sleep, and is saved as a PNG",
  async (page, folder) => {
    await using program = await served(
      await scriptIn(
        folder,
        `
    await using display = await oled.connect({ panel: "ssd1306-128x64", preview: "browser", port: 0, contrast: 255 });
    display.canvas.rect(0, 15, 1, 2, { fill: true });
    await display.flush();
    await step();
    await display.setContrast(1);
    await step();
    await display.sleep();
    await step();`,
      ),
    );
    await page.goto(program.url);
    await shows(page, `${".\n".repeat(15)}#\n#`);

    const white = await canvasOf(page);
    assert(Math.min(...white.at(0, 15)) > 230);
    assertEquals(white.gapAt(0, 15), [0, 0, 0]);

    const isBlue = ([red, _, blue]) => blue > 2 * red;
    for (const [colour, expected] of [["blue", [true, true]], ["yellow-blue", [false, true]]]) {
      await page.selectOption("#colour", colour);
      const { at } = await canvasOf(page);
      assertEquals([at(0, 15), at(0, 16)].map(isBlue), expected);
    }

    await page.getByLabel("Highlight what the last frame sent").check();
    assertPicture((await canvasOf(page, "resent")).picture, `${".\n".repeat(8)}${"#\n".repeat(16)}`);
    const clocks = 9 * Number(await page.textContent("#bytes")) + 2 * 2;
    assertEquals(await page.textContent("#slow"), `${(clocks / 100).toFixed(1)} ms`);
    assertEquals(await page.textContent("#fast"), `${(clocks / 400).toFixed(1)} ms`);

    const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Save PNG").click()]);
    const saved = glassIn(await Deno.readFile(await download.path()));
    assertPicture(saved.picture, white.picture);

    await proceed(program);
    await page.getByText("Lit, at contrast 1").waitFor();
    assert((await canvasOf(page)).at(0, 16)[2] < saved.at(0, 16)[2] / 2);

    await proceed(program);
    await shows(page, "");
  },
);

pageTest("names are text, violations are listed, and the mouse and the keys press buttons", async (page, folder) => {
  const name = "<img src=x onerror=alert(1)>";
  await using program = await served(
    await scriptIn(
      folder,
      `
    const panel = oled.definePanel({ ...oled.getPanel("ssd1315-72x40"), id: "${name}", init: () => [] });
    const options = { panel, preview: "browser", port: 0, buttons: { up: 1, "${name}": 2 } };
    await oled.connect(options);
    for await (const { name, kind } of await oled.openButtons(options)) console.log(kind, name);`,
    ),
  );
  await page.goto(program.url);
  await page.getByRole("listitem").getByText("no current reference").waitFor();

  async function nextEvent() {
    const line = await program.nextLine();
    return line.startsWith("repeat") ? nextEvent() : line;
  }

  for (const press of [() => page.getByRole("button", { name }).click(), () => page.keyboard.press("1")]) {
    await press();
    assertEquals([await nextEvent(), await nextEvent()], [`press ${name}`, `release ${name}`]);
  }
  assertEquals([await page.textContent("h1"), await page.locator("img").count()], [name, 0]);

  // It is held for longer than the program would wait for a silent tab.
  await page.keyboard.down("ArrowUp");
  assertEquals(await nextEvent(), "press up");
  for (let repeat = 0; repeat < 20; repeat++) assertEquals(await program.nextLine(), "repeat up");
  await page.keyboard.up("ArrowUp");
  assertEquals(await nextEvent(), "release up");
});

pageTest("Enter works the control that has the focus, and the wheel turns an encoder", async (page, folder) => {
  const script = `
    const options = { board: "waveshare-1.3-hat", preview: "browser", port: 0, encoder: { a: 1, b: 2 } };
    await oled.connect(options);
    for await (const { name, kind } of await oled.openButtons(options)) if (kind === "press") console.log(name);`;
  await using program = await served(await scriptIn(folder, script));
  await page.goto(program.url);

  await page.getByRole("button", { name: "key1", exact: true }).press("Enter");
  await Promise.all([page.waitForEvent("download"), page.getByText("Save PNG").press("Enter")]);
  for (const control of ["summary", "#overlay"]) await page.locator(control).press("Enter");
  assertEquals([await page.locator("details[open]").count(), await page.isChecked("#overlay")], [1, true]);

  await page.locator("#glass").click();
  await page.keyboard.press("Enter");
  for (const pixels of [100, -100, 30, 30]) await page.mouse.wheel(0, pixels);
  for (const name of ["key1", "center", "clockwise", "anticlockwise", "clockwise"]) {
    assertEquals(await program.nextLine(), name);
  }
});

/** Opens a page with these buttons. `expect` reads the next presses and releases, and passes over repeats. */
async function withButtons(page, folder, wiring) {
  const script = `
    const options = { panel: "ssd1306-128x64", preview: "browser", port: 0, ...${JSON.stringify(wiring)} };
    await oled.connect(options);
    for await (const { name, kind } of await oled.openButtons(options)) console.log(kind, name);`;
  const program = await served(await scriptIn(folder, script));
  await page.goto(program.url);
  await page.locator("#buttons button").first().waitFor();

  async function expect(...events) {
    for (const event of events) {
      let line = await program.nextLine();
      while (line.startsWith("repeat") && !event.startsWith("repeat")) line = await program.nextLine();
      assertEquals(line, event);
    }
  }
  const expectTaps = (...names) => expect(...names.flatMap((name) => [`press ${name}`, `release ${name}`]));
  return { expect, expectTaps, [Symbol.asyncDispose]: () => program[Symbol.asyncDispose]() };
}

const buttonNamed = (page, name) => page.getByRole("button", { name, exact: true });
const JOYSTICK = { buttons: { up: 1, down: 2, center: 3, a: 4 } };

pageTest("a digit key is released even if Shift went down meanwhile", async (page, folder) => {
  await using buttons = await withButtons(page, folder, JOYSTICK);
  await page.keyboard.down("Digit1");
  await page.keyboard.down("Shift");
  await page.keyboard.up("Digit1");
  await page.keyboard.up("Shift");
  await page.keyboard.press("ArrowUp");
  await buttons.expectTaps("a", "up");
});

pageTest("Enter goes back from a side control to the buttons once one is pressed", async (page, folder) => {
  await using buttons = await withButtons(page, folder, JOYSTICK);
  const presses = [() => buttonNamed(page, "a").click(), () => page.keyboard.press("1")];

  for (const press of presses) {
    for (const control of ["#save", "#overlay", "summary", "#colour"]) {
      await page.locator(control).focus();
      await press();
      await page.keyboard.press("Enter");
      await page.keyboard.press("ArrowUp");
      await buttons.expectTaps("a", "center", "up");
    }
  }
  assertEquals([await page.locator("details[open]").count(), await page.isChecked("#overlay")], [0, false]);
});

pageTest("the colour list keeps the arrow keys, unless the mouse made the choice", async (page, folder) => {
  await using buttons = await withButtons(page, folder, JOYSTICK);
  await page.focus("#colour");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("ArrowDown");
  assertEquals(await page.inputValue("#colour"), "yellow-blue");

  await page.dispatchEvent("#colour", "pointerdown");
  await page.selectOption("#colour", "blue");
  await page.keyboard.press("ArrowUp");
  await buttons.expectTaps("up");
});

pageTest("a plain click, the mouse, Enter and Space each press a button once", async (page, folder) => {
  await using buttons = await withButtons(page, folder, JOYSTICK);
  await buttonNamed(page, "a").click();
  await buttonNamed(page, "a").dispatchEvent("click");
  await buttonNamed(page, "down").press("Enter");
  await buttonNamed(page, "down").press("Space");
  await page.keyboard.press("ArrowUp");
  await buttons.expectTaps("a", "a", "down", "down", "up");
});

pageTest("Enter and the mouse hold the button that selects, or the only one", async (page, folder) => {
  const wirings = {
    select: { buttons: { next: 1, select: 2 } },
    ok: { buttons: { left: 1, right: 2, ok: 3 } },
    enter: { buttons: { enter: 1, back: 2 } },
    next: { buttons: { next: 1 } },
    push: { buttons: { push: 1 }, encoder: { a: 2, b: 3 } },
  };

  for (const [name, wiring] of Object.entries(wirings)) {
    await using buttons = await withButtons(page, folder, wiring);
    await page.keyboard.down("Enter");
    await buttons.expect(`press ${name}`, `repeat ${name}`);
    // The keyboard's own repeat.
    await page.keyboard.down("Enter");
    await page.keyboard.up("Enter");
    await buttons.expect(`release ${name}`);

    await buttonNamed(page, name).hover();
    await page.mouse.down();
    await page.mouse.move(0, 0);
    await buttons.expect(`press ${name}`, `repeat ${name}`);
    await page.mouse.up();
    await buttons.expect(`release ${name}`);
  }
});

pageTest("on a phone every control is at least 44 pixels each way, and the page fits", async (page, folder) => {
  await page.setViewportSize({ width: 360, height: 800 });
  await using _buttons = await withButtons(page, folder, { board: "adafruit-128x64-bonnet" });
  for (const control of await page.locator("button, select, label, summary").all()) {
    const { x, width, height } = await control.boundingBox();
    assert(Math.min(width, height) >= 44 && x + width <= 360, await control.textContent());
  }
});

pageTest("the yellow band turns with its glass, and white glass has none", async (page) => {
  const lit = [MAIN, "text", " ", "--invert", "--board", "waveshare-1.3-hat", "--web", "0"];
  await using turned = await served([...lit, "--panel", "ssd1306-128x64"]);
  await page.goto(turned.url);
  await page.selectOption("#colour", "yellow-blue");
  await eventually(async () => {
    const { at } = await canvasOf(page);
    assertEquals([0, 47, 48].map((y) => at(0, y)[0] > at(0, y)[2]), [false, false, true]);
  });

  await using white = await served(lit);
  await page.goto(white.url);
  await page.locator("#two-colours[disabled]").waitFor({ state: "attached" });
});

pageTest("at a phone's width the pixels have no gaps between them", async (page) => {
  await using tool = await served([MAIN, "text", "x", "--invert", "--web", "0"]);
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto(tool.url);
  await eventually(async () => assert((await canvasOf(page)).gapAt(50, 30).every(Boolean)));
});

pageTest("under deno run --watch, an edit shows without a reload, even of a script that ends", async (page, folder) => {
  const free = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  free.close();
  const script = (text, end) =>
    scriptIn(
      folder,
      `
      await using display = await oled.connect({ panel: "ssd1306-128x64", preview: "browser", port: ${free.addr.port} });
      display.canvas.text("${text}");
      await display.flush();
      ${end}`,
    );

  const forEver = "await oled.animate(display, () => {});";
  await using program = await served(["--watch", ...await script("one", forEver)]);
  await page.goto(program.url);
  await shows(page, textPicture("ssd1306-128x64", "one"));

  for (const [text, end] of [["two", forEver], ["three", ""], ["four", ""]]) {
    await script(text, end);
    await shows(page, textPicture("ssd1306-128x64", text));
  }
  await page.getByText("The program has ended").waitFor();
});

pageTest(
  "the page works from a bundle of the tool, also a minified one that is split, as in the package",
  async (page, { path }) => {
    for (const flags of [[], ["--minify", "--code-splitting"]]) {
      assertEquals((await deno(["bundle", ...flags, "--outdir", path, MAIN], { cwd: ROOT })).code, 0);
      await using tool = await served(["main.js", "text", "7°C", "--web", "0"], { cwd: path });
      await page.goto(tool.url);
      await shows(page, textPicture("ssd1306-128x64", "7°C"));
    }
  },
);

pageTest("the menu example follows the arrow keys", async (page) => {
  await using program = await served([`${ROOT}examples/menu.ts`, "--web"]);
  await page.goto(program.url);
  await page.getByRole("button", { name: "key3" }).waitFor();
  for (const key of ["ArrowDown", "ArrowDown", "Enter", "ArrowUp", "Enter"]) await page.keyboard.press(key);

  await eventually(async () => {
    const { picture } = await canvasOf(page);
    assertEquals(["Heat to", "21.5 °C"].map((text) => findText(picture, text)), ["reversed", "reversed"]);
  });

  if (!Deno.env.has("SCREENSHOT")) return;
  await page.selectOption("#colour", "blue");
  await page.screenshot({ path: Deno.env.get("SCREENSHOT") });
});
