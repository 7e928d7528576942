/** Follows the program, and fills in the page. */
import type { PanelSnapshot, Snapshot } from "../snapshot.ts";
import { createKeypad, showButtons } from "./buttons.ts";
import { byId, create, on, withText } from "./dom.ts";
import { paintGlass, paintResent } from "./glass.ts";

export function showPanel(panel: PanelSnapshot): void {
  const timeAt = (kilohertz: number) => `${(panel.clocks / kilohertz).toFixed(1)} ms`;
  const texts = {
    name: panel.id,
    light: panel.lit ? `Lit, at contrast ${panel.contrast}` : "Dark: asleep or off",
    bytes: String(panel.bytes),
    slow: timeAt(100),
    fast: timeAt(400),
    transfers: panel.transfers.join("\n"),
  };
  for (const [id, text] of Object.entries(texts)) withText(byId(id), text);

  byId("none").hidden = panel.violations.length > 0;
  if (byId("violations").textContent !== panel.violations.join("")) {
    byId("violations").replaceChildren(...panel.violations.map((violation) => create("li", violation)));
  }

  byId("two-colours").disabled = !panel.yellow;
  paintGlass(panel, byId("colour").value);
  byId("resent").hidden = !byId("overlay").checked;
  if (byId("overlay").checked) paintResent(panel);
}

export function savePng(): void {
  const link = create("a");
  link.href = byId("glass").toDataURL();
  link.download = `${byId("name").textContent}.png`;
  link.click();
}

/** Asks for each next state for ever, also across the program's restarts. */
export async function follow(show: (snapshot: Snapshot) => void): Promise<void> {
  let version = "";
  for (;;) {
    const snapshot: Snapshot | undefined = await fetch(`/state?after=${version}`)
      .then((response) => response.json())
      .catch(() => undefined);
    withText(byId("status"), snapshot ? "Live" : "The program has ended. Waiting for it to start again…");

    if (snapshot) show(snapshot);
    version = snapshot?.version ?? "";
    await new Promise((resolve) => setTimeout(resolve, snapshot ? 10 : 200));
  }
}

export function start(): void {
  const keypad = createKeypad();
  const colour = byId("colour");
  let panel: PanelSnapshot | undefined;
  let isChosenByPointer = false;
  const redraw = () => panel && showPanel(panel);

  colour.value = localStorage.getItem("colour") ?? "";
  colour.value ||= "white";
  on(colour, "pointerdown keydown", ({ type }) => {
    isChosenByPointer = type === "pointerdown";
  });
  on(colour, "change", () => {
    localStorage.setItem("colour", colour.value);
    // The arrow keys go back to the buttons, unless they are what works the list.
    if (isChosenByPointer) colour.blur();
  });

  on(globalThis, "change resize", redraw);
  on(byId("save"), "click", savePng);
  // A checkbox has no use for Enter of its own.
  on(byId("overlay"), "keydown", ({ key }) => key === "Enter" && byId("overlay").click());

  follow((snapshot) => {
    panel = snapshot.panel ?? panel;
    showButtons(keypad, snapshot.buttons);
    redraw();
  });
}
