/** The whole page, as one string. */
import * as buttons from "./client/buttons.ts";
import * as dom from "./client/dom.ts";
import * as glass from "./client/glass.ts";
import * as main from "./client/main.ts";

/** The client's files hold only exported functions, so their text is the whole script, also once it is bundled. */
const FUNCTIONS = [dom, glass, buttons, main].flatMap((module) => Object.values(module));

const STYLE = `
  :root { color-scheme: dark; font: 15px/1.4 system-ui, sans-serif; background: #1b1e24; color: #dde2ea }
  body { margin: 0 auto; padding: 1rem 1.5rem; max-width: 78rem }
  header { display: flex; flex-wrap: wrap; gap: 0 1rem; align-items: baseline; margin-bottom: 1rem }
  h1 { font-size: 1.2rem; margin: 0; overflow-wrap: anywhere }
  h2 { font-size: 1rem; margin: 0 0 .3rem }
  main { display: flex; flex-wrap: wrap; gap: 1.5rem }
  #stage { flex: 1 1 24rem; min-width: 0 }
  aside { flex: 0 1 21rem; min-width: 0; display: grid; gap: 1.2rem; align-content: start }
  #bezel { position: relative; width: fit-content; margin: auto; padding: 12px; border-radius: 6px; background: #000 }
  canvas { display: block; image-rendering: pixelated }
  #resent { position: absolute; inset: 12px; pointer-events: none }
  #resent[hidden] { display: none }
  #status, .quiet { color: #9aa4b2 }
  #buttons { display: flex; flex-wrap: wrap; gap: .6rem; justify-content: center; align-items: center; margin-top: 1.2rem }
  #pad { display: grid; grid-template-areas: ". up ." "left center right" ". down ."; gap: .3rem; margin-right: 1.5rem }
  #pad:empty { display: none }
  #others { display: contents }
  button, select { font: inherit; color: inherit; background: #323844; border: 1px solid #566072; border-radius: 6px }
  button, select { padding: .4rem .8rem }
  #buttons button { touch-action: none; user-select: none; -webkit-user-select: none; overflow-wrap: anywhere }
  button[aria-pressed=true] { background: #3f6fd1 }
  kbd { color: #9aa4b2; margin-left: .5em }
  dl { display: grid; grid-template-columns: auto 1fr; gap: 0 1rem; margin: 0 0 .3rem }
  dd { margin: 0; font-variant-numeric: tabular-nums }
  pre { font-size: 12px; max-height: 14rem; overflow: auto; margin: .3rem 0 0 }
  ul { margin: 0; padding-left: 1.1rem; color: #ff9d8f; overflow-wrap: anywhere }
  p { margin: .4rem 0 0 }
  @media (pointer: coarse), (max-width: 40rem) {
    button, select { min-width: 44px; min-height: 44px }
    label, summary { padding: 12px 0 }
    label { display: block }
  }`;

export const HTML: string = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>oled</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<header><h1 id="name">oled</h1><span id="status" role="status"></span></header>
<main>
  <div id="stage">
    <div id="bezel">
      <canvas id="glass" role="img" aria-label="The emulated panel"></canvas>
      <canvas id="resent" hidden></canvas>
    </div>
    <div id="buttons"><div id="pad"></div><div id="others"></div></div>
  </div>
  <aside id="controls">
    <section>
      <h2>Glass</h2>
      <select id="colour" aria-label="The colour of the panel">
        <option value="white">White</option>
        <option value="blue">Blue</option>
        <option value="yellow-blue" id="two-colours">Yellow over blue</option>
      </select>
      <button id="save">Save PNG</button>
      <p id="light" class="quiet"></p>
    </section>
    <section>
      <h2>Last frame, on I2C</h2>
      <dl><dt>Bytes<dd id="bytes"><dt>At 100 kHz<dd id="slow"><dt>At 400 kHz<dd id="fast"></dl>
      <label><input type="checkbox" id="overlay"> Highlight what the last frame sent</label>
      <details><summary>Its commands and data</summary><pre id="transfers"></pre></details>
    </section>
    <section>
      <h2>Violations</h2>
      <span id="none" class="quiet">None</span>
      <ul id="violations"></ul>
    </section>
  </aside>
</main>
<script type="module">
${FUNCTIONS.join("\n")}
${main.start.name}();
</script>
</html>`;
