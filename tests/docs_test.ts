import { dirname, join } from "node:path";
import { assert, assertEquals, assertMatch } from "./helpers/assert.ts";
import { deno, ROOT } from "./helpers/tool.ts";

const read = (path) => Deno.readTextFileSync(join(ROOT, path));
const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...[...Deno.readDirSync(`${ROOT}docs`)].filter(({ isFile }) => isFile).map(({ name }) => `docs/${name}`),
];

Deno.test("every link in the manual leads to a file, and to a heading in it", () => {
  for (const page of PAGES) {
    for (const [, path, anchor] of read(page).matchAll(/\]\(([\w./-]+)(?:#([\w-]+))?\)/g)) {
      const headings = read(join(dirname(page), path)).match(/(?<=^#+ ).*/gm) ?? [];
      assert(
        !anchor ||
          headings.some((heading) => heading.toLowerCase().replace(/[.,]/g, "").replaceAll(" ", "-") === anchor),
        `${page}: ${anchor}`,
      );
    }
  }
});

Deno.test("each test that the reliability page names exists", () => {
  const cited = [...read("docs/reliability.md").matchAll(/`(\S+_test\.ts)`: ((?:"[^"]+"(?:, )?)+)/g)];
  const missing = cited.flatMap(([, file, names]) =>
    JSON.parse(`[${names}]`).filter((name) => !read(`tests/${file}`).includes(name))
  );
  assertEquals([cited.length > 20, missing], [true, []]);
});

Deno.test("the generated docs of both error classes show their kind", async () => {
  for (const name of ["OledError", "FileError"]) {
    assertMatch(
      (await deno(["doc", "--filter", name, `${ROOT}support/errors.ts`])).stdout,
      /readonly kind: \w*ErrorKind/,
    );
  }
});
