/** The types in the Solomon chips' commands, for their entry points. */
export type { Span } from "../../support/checks.ts";
export * from "../common/types.ts";
export type { DiagonalScroll, Scroll, ScrollArea, Shift } from "../effects.ts";
export type { Solomon } from "./commands.ts";
