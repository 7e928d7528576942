/** Lays a page out as one screen or several. It is a pure function of the page and the room. */
import { withAge } from "./age.ts";
import { screenOfCode } from "./code.ts";
import type { Part, TextPart } from "./parts.ts";
import { isLow, isStrip, type Room } from "./room.ts";
import type { Content } from "./rows/blocks.ts";
import { chartPart } from "./rows/chart.ts";
import { spill } from "./spill.ts";
import { type Fonts, heightOf, widthOf } from "./text.ts";
import { type Position, type Titled, titleForms } from "./title.ts";

export interface PageContent {
  readonly title?: string;
  readonly rows: readonly Content[];
  readonly position?: Position;
  /** Of a page that is stale, such as "3 h". */
  readonly age?: string;
  /** The places of the rows that a low panel may leave out to save screens, from the bottom up. */
  readonly lesserRows?: readonly number[];
}

const textsOf = ({ label, value, big }: Content) => `${label ?? ""}${value?.text ?? ""}${big?.text ?? ""}`;
const isBareChart = (row: Content) => row.chart !== undefined && textsOf(row) === "";

/** A chart with no words of its own joins the last big figure above it, or else the row next to it. */
function withChartsJoined(given: readonly Content[]): Content[] {
  const rows = [...given];
  const isFree = (row?: Content) => row && textsOf(row) !== "" && !row.chart && !row.draw && !row.image;

  for (const bare of given.filter(isBareChart)) {
    const at = rows.indexOf(bare);
    const figureAt = rows.slice(0, at).findLastIndex((row) => row.big && isFree(row));
    const ownerAt = [figureAt, at - 1, at + 1].find((each) => isFree(rows[each]));
    if (ownerAt === undefined) continue;

    rows[ownerAt] = { ...rows[ownerAt], chart: bare.chart, range: bare.range };
    rows.splice(at, 1);
  }
  return rows;
}

function underTitle(rows: readonly Content[], { parts, boxes, aside, isCut }: Titled, room: Room, fonts: Fonts) {
  const [first, ...others] = rows;
  const below = spill(aside ? [{ ...first, chart: undefined }, ...others] : rows, boxes, fonts, room.box);
  const chart = aside ? [chartPart(first, aside, fonts)] : [];
  return {
    count: below.count,
    // Text that is cut or moves counts twice.
    flaws: below.crampedCount + below.cutCount + Number(isCut ?? false),
    place: () => below.place().map((screen, at) => [...parts, ...at === 0 ? chart : [], ...screen]),
  };
}

/** A later form of the title is taken if it saves a screen or shows more, and costs neither. */
function screensOfRows({ title, rows, position }: PageContent, room: Room, fonts: Fonts): Part[][] {
  // A picture that has the page to itself may cross a change of colour.
  const isPicture = rows.length === 1 && rows[0].image && textsOf(rows[0]) === "";
  if (!title) return spill(rows, isPicture ? [room.box] : room.bands, fonts, room.box).place();

  const lineHeight = Math.max(0, ...rows.map((row) => heightOf(textsOf(row), fonts.small)));
  const { big, chart, image, height } = rows[0] ?? {};
  const hasFigure = (big ?? image ?? height) !== undefined;
  const hasChart = big !== undefined && chart !== undefined;
  const forms = titleForms(title, room, fonts, { position, lineHeight, hasFigure, hasChart });
  if (rows.length === 0) {
    // A title that is all of the message must not be shortened.
    const [text] = forms[0].parts as TextPart[];
    const isWhole = text.text === title && widthOf(title, text.font) <= text.box.width;
    return isWhole ? [forms[0].parts] : spill([{ label: title }], room.bands, fonts, room.box).place();
  }

  const best = forms.map((form) => underTitle(rows, form, room, fonts)).reduce((best, next) => {
    const isNoWorse = next.count <= best.count && next.flaws <= best.flaws;
    return isNoWorse && next.count + next.flaws < best.count + best.flaws ? next : best;
  });
  return best.place();
}

function screensOfPage(page: PageContent, room: Room, fonts: Fonts): Part[][] {
  const screensOf = (rows: readonly Content[]) => screensOfRows({ ...page, rows }, room, fonts);
  const rows = withChartsJoined(page.rows);
  if (!isLow(room.box)) {
    const asWritten = screensOf(page.rows);
    return asWritten.length > 1 && rows.length < page.rows.length ? screensOf(rows) : asWritten;
  }

  // On a strip, each row finds its own place for the title.
  if (isStrip(room.box)) return rows.length > 1 ? rows.flatMap((row) => screensOf([row])) : screensOf(rows);

  const roomy = screensOf(rows);
  if (roomy.length <= 2) return roomy;

  const tight = screensOf(rows.map((row) => ({ ...row, isTight: true })));
  return tight.length < roomy.length ? tight : roomy;
}

/** On one screen, or two of a strip. Plain lines first lose their charts and get the small font, and then rows go. */
function briefScreens(page: PageContent, room: Room, fonts: Fonts): Part[][] {
  const screens = screensOfPage(page, room, fonts);
  if (!page.lesserRows) return screens;

  const most = isStrip(room.box) ? 2 : 1;
  if (screens.length <= most) return screens;

  const chartless = page.rows.map((row) => ({ ...row, chart: undefined }));
  for (const body of page.rows.some(({ big }) => big) ? [] : [fonts.body, [fonts.small]]) {
    const dense = screensOfPage({ ...page, rows: chartless }, room, { ...fonts, body });
    if (dense.length <= most) return dense;
  }

  const [least, ...lesserRows] = isLow(room.box) ? page.lesserRows : [];
  const rows = page.rows.filter((_, at) => at !== least);
  return least === undefined || rows.length === 0 ? screens : briefScreens({ ...page, rows, lesserRows }, room, fonts);
}

export function layOutPage(page: PageContent, room: Room, fonts: Fonts): Part[][] {
  if (page.age) {
    const { badge, room: rest } = withAge(page.age, room, fonts);
    // A code that was made for the whole glass may not fit beside the badge.
    const rows = page.rows.map((row) => row.qr && row.qr.width > rest.box.width ? { ...row, qr: undefined } : row);
    return layOutPage({ ...page, rows, age: undefined }, rest, fonts).map((parts) => [...parts, badge]);
  }

  const codes = page.rows.filter(({ qr }) => qr);
  const screensOfCodes = codes.map(({ qr, label }) => screenOfCode(qr!, { title: page.title, label }, room, fonts));
  // Whatever else a code's row holds is shown with the other rows.
  const rows = page.rows.filter(({ qr, value, big, chart }) => !qr || value || big || chart);

  const screens = rows.length > 0 || codes.length === 0 ? briefScreens({ ...page, rows }, room, fonts) : [];
  return screens.length + codes.length > 0 ? [...screens, ...screensOfCodes] : [[]];
}
