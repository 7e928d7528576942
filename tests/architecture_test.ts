import { dirname, join } from "node:path";
import manifest from "../deno.json" with { type: "json" };
import { assertEquals } from "./support/assert.ts";
import { ROOT } from "./support/tool.ts";

/** What each layer may import, besides itself. */
const MAY_IMPORT = {
  "hal": [],
  "graphics": [],
  "chips": ["hal"],
  "modules": ["chips", "hal", "graphics"],
  "mock": ["hal", "graphics"],
  "connect.ts": ["modules", "hal", "mock"],
  "mod.ts": ["connect.ts", "modules", "hal", "graphics"],
  "cli": ["mod.ts", "modules", "hal", "graphics", "mock"],
};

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
      const specifier = eager ?? lazy, local = specifier.startsWith(".");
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
          !(layer === "mock" && type && target === "modules/panel.ts");
      }).map(({ target }) => `${file} -> ${target}`)
    )
  );
  assertEquals(wrong, []);
});

Deno.test("drawing text loads no decoder, adapter, dependency or large font", () => {
  const heavy = /^(?!node:util)[\w:-]+$|hal\/(linux|usb)|images\/(png|jpeg|gif|bmp|netpbm|xbm)|fonts\/(?!6x10)/;
  for (const entry of ["mod.ts", "mock/mod.ts", "cli/main.ts", "cli/commands/text.ts"]) {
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
