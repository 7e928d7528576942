/** Ages and histories. */
import { panels } from "../../mod.ts";
import { pages, Store } from "../../screens/mod.ts";
import { testScreen } from "../../testing/mod.ts";
import { assert, assertEquals } from "../helpers/assert.ts";
import { shows } from "../helpers/screens.ts";

const chartsIn = (store) => store.toJSON()[0].rows.map(({ chart }) => chart);

Deno.test("a stale page is marked with its age on every panel, until it is shown anew", async () => {
  const page = { id: "a", title: "Shed", rows: [{ big: "21" }], stale: 60 };
  for (const { id } of panels) {
    const status = pages([page]);
    await using app = await testScreen(status, { panel: id });
    const fresh = app.emulator.picture();
    await app.wait(59_000);
    assert(app.emulator.picture().equals(fresh), id);

    await app.wait(1000);
    assertEquals([shows(app, "old"), shows(app, "min"), shows(app, "21")], ["reversed", "reversed", "lit"], id);
    status.show(page);
    await app.wait(0);
    assert(app.emulator.picture().equals(fresh), id);
  }
});

Deno.test("a history keeps its newest 48 points", () => {
  const store = new Store();
  for (let chart = 1; chart <= 100; chart++) store.put({ rows: [{ chart }] });
  const [points] = chartsIn(store);
  assertEquals([points.length, points.at(-1)], [48, 100]);
});

Deno.test("a history follows its row through a change of place or of figures, and through an absence", () => {
  const store = new Store();
  const rounds = [{ "Disk 1": 1, "Disk 2": 2, "20 °C": 3 }, { "21 °C": 4, "Disk 2": 5 }, {}, {
    "Disk 2": 6,
    "Disk 1": 7,
    "9 °C": NaN,
  }];
  for (const round of rounds) store.put({ rows: Object.entries(round).map(([label, chart]) => ({ label, chart })) });
  assertEquals(chartsIn(store), [[2, 5, 6], [1, 7], [3, 4, null]]);
});

Deno.test("points are kept while their page is hidden, and a function adds one at each reading", async () => {
  await using expected = await testScreen(pages([{ rows: [{ chart: [1, 5, 2], range: [0, 10] }] }]));
  const row = (chart) => ({ id: "a", rows: [{ chart, range: [0, 10] }] });

  const status = pages([{ rows: ["Home"] }]);
  await using hidden = await testScreen(status);
  for (const point of [1, 5, 2]) status.show(row(point));
  await hidden.tap("right");

  const points = [1, 5, 2];
  await using read = await testScreen(pages([row(() => points.shift())]));
  await read.wait(2000);
  for (const app of [hidden, read]) assert(app.emulator.picture().equals(expected.emulator.picture()));
});
