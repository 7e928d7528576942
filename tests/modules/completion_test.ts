import { panels } from "../../mod.ts";
import { boards } from "../../modules/boards.ts";
import { assertEquals } from "../helpers/assert.ts";
import { deno, ROOT } from "../helpers/tool.ts";

Deno.test("an editor offers exactly the ids of the catalogue, and accepts any other string", async () => {
  const idsOf = (catalogue) => catalogue.map(({ id }) => id).sort();
  const expected = {
    'connect({ panel: "" })': idsOf(panels),
    'getPanel("")': idsOf(panels),
    'connect({ board: "" })': idsOf(boards),
    'openButtons({ board: "" })': idsOf(boards),
  };

  const editor = ["run", "--allow-all", "--no-lock", "tests/modules/completions.ts"];
  const { code, stdout, stderr } = await deno([...editor, ...Object.keys(expected)], { cwd: ROOT });
  assertEquals(code, 0, stderr);
  assertEquals(JSON.parse(stdout), { completions: Object.values(expected), errors: [] });
});
