/**
 * A music player's screen. The centre pauses, and left and right skip.
 *
 *     deno run --allow-net=127.0.0.1 examples/player.ts --web     # in the browser
 *     deno run --allow-ffi examples/player.ts [BOARD]             # on a HAT
 */
import { pages, run } from "@oledkit/oled/screens";

/** These stand in for a real player. */
const TRACKS = [
  { title: "Clair de lune, from Suite bergamasque", composer: "Debussy", seconds: 302 },
  { title: "Gymnopédie No. 1", composer: "Satie", seconds: 184 },
];
const player = { index: 0, seconds: 97, isPlaying: true };
const track = () => TRACKS[player.index];

function skip(step: number): void {
  player.index = (player.index + step + TRACKS.length) % TRACKS.length;
  player.seconds = 0;
}

function tick(): void {
  if (player.isPlaying) player.seconds++;
  if (player.seconds > track().seconds) skip(1);
}

const timeOf = (seconds: number) => `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;

export const screen = pages([{
  title: "Now playing",
  rows: () => [
    track().title,
    { icon: "person", label: track().composer },
    { icon: player.isPlaying ? "play" : "pause", bar: player.seconds / track().seconds, value: timeOf(player.seconds) },
  ],
}], {
  onPress({ action, isRepeat }) {
    if (isRepeat) return true;
    if (action === "select") player.isPlaying = !player.isPlaying;
    if (action === "right" || action === "next") skip(1);
    if (action === "left" || action === "previous") skip(-1);
    return true;
  },
});

if (import.meta.main) {
  const board = Deno.args.find((arg) => arg !== "--web") ?? "waveshare-1.3-hat";
  const playing = setInterval(tick, 1000);
  await run({ board, preview: Deno.args.includes("--web") && "browser" }, screen).finally(() => clearInterval(playing));
}
