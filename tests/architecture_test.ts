import { dirname, join } from "node:path";
import manifest from "../deno.json" with { type: "json" };
import { assertEquals } from "./helpers/assert.ts";
import { ROOT } from "./helpers/tool.ts";

/** What each layer may import, besides itself. */
const MAY_IMPORT = {
  "support": [],
  "hal": ["support"],
  "graphics": ["support"],
  "chips": ["hal", "support"],
  "modules": ["chips", "hal", "graphics", "support"],
  "mock": ["hal", "graphics", "support"],
  "preview": ["mock", "hal", "graphics", "support"],
  "connect.ts": ["modules", "hal", "preview", "support"],
  "buttons.ts": ["modules", "hal", "preview", "support"],
  "mod.ts": ["connect.ts", "buttons.ts", "modules", "hal", "graphics", "support"],
  "screens": ["mod.ts", "support"],
  "testing": ["mod.ts", "screens", "mock", "preview"],
  "cli": ["mod.ts", "screens", "connect.ts", "modules", "hal", "graphics", "mock", "preview", "support"],
};

/** Where the mock and the previews may find the types that describe a panel. */
const PANEL_TYPES = ["modules/panel.ts", "modules/sheet.ts"];

function filesIn(path) {
  if (path.endsWith(".ts")) return [path];
  return Deno.statSync(ROOT + path).isDirectory
    ? [...Deno.readDirSync(ROOT + path)].flatMap(({ name }) => filesIn(`${path}/${name}`))
    : [];
}

function importsOf(file) {
  const code = Deno.readTextFileSync(ROOT + file).replace(/\/\*[^]*?\*\//g, "");
  return [...code.matchAll(/^(?:import|export) (type )?[^;]*?from "(.*?)"|import\("(.*?)"\)/gm)].map(
    ([, type, eager, lazy]) => {
      const specifier = eager ?? lazy;
      const local = specifier.startsWith(".");
      return {
        target: local ? join(dirname(file), specifier) : specifier,
        local,
        loaded: !type && !lazy,
        type: Boolean(type),
      };
    },
  );
}

/** All that is loaded as soon as a file is. */
function loadedWith(file, seen = new Set()) {
  for (const { target, local, loaded } of importsOf(file)) {
    if (!loaded || seen.has(target)) continue;
    seen.add(target);
    if (local && target.endsWith(".ts")) loadedWith(target, seen);
  }
  return [...seen];
}

Deno.test("imports point one way, and the mock takes only a panel's type from the driver", () => {
  const wrong = Object.entries(MAY_IMPORT).flatMap(([layer, others]) =>
    filesIn(layer).flatMap((file) =>
      importsOf(file).filter(({ target, local, type }) => {
        if (!local) return target.startsWith("@oledkit");
        return ![layer, ...others].includes(target.split("/")[0]) &&
          !(["mock", "preview"].includes(layer) && type && PANEL_TYPES.includes(target));
      }).map(({ target }) => `${file} -> ${target}`)
    )
  );
  assertEquals(wrong, []);
});

Deno.test("the tool uses screens through their entry point alone", () => {
  const imported = filesIn("cli").flatMap(importsOf).map(({ target }) => target);
  assertEquals([...new Set(imported.filter((target) => target.startsWith("screens/")))], ["screens/mod.ts"]);
});

Deno.test("no file imports itself by way of others, not even lazily or for a type", () => {
  const circles = [];
  const done = new Set();

  function visit(file, trail) {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(" -> "));
    if (done.has(file)) return;

    done.add(file);
    for (const { target, local } of importsOf(file)) {
      if (local) visit(target, [...trail, file]);
    }
  }

  for (const file of Object.keys(MAY_IMPORT).flatMap(filesIn)) visit(file, []);
  assertEquals(circles, []);
});

Deno.test("a display knows a chip only by its facts, and by the commands that all chips share", () => {
  const imported = filesIn("modules/display").flatMap(importsOf).map(({ target }) => target);
  assertEquals(imported.filter((target) => /^chips\/(solomon|sino_wealth|s\w+\d)/.test(target)), []);
});

Deno.test("drawing text loads no decoder, adapter, dependency or large font", () => {
  const heavy = /^[\w:-]+$|hal\/(linux|usb)|images\/formats|fonts\/(?!6x10|icons)/;
  for (const entry of ["mod.ts", "mock/mod.ts", "cli/main.ts", "cli/commands/text/command.ts"]) {
    assertEquals(loadedWith(entry).filter((file) => heavy.test(file)), []);
  }
});

Deno.test("the exports are those that have been promised", async () => {
  const names = {};
  for (const [name, path] of Object.entries(manifest.exports)) {
    names[name] = Object.keys(await import(`../${path}`)).join(" ");
  }
  assertEquals(names, JSON.parse(await Deno.readTextFile(`${ROOT}tests/exports.json`)));
});

Deno.test("the lock file names no host", async () => {
  assertEquals((await Deno.readTextFile(`${ROOT}deno.lock`)).match(/https?:/g), null);
});
