/** The clock page. */
import { invalid } from "../../../support/errors.ts";
import { wallTime } from "../../local_time.ts";
import type { Source } from "./reading.ts";
import type { Rows } from "./rows.ts";

/** `wall` has the local time in its UTC fields. */
export function clockRows(wall: Date, isTwelveHour: boolean): Rows {
  const [weekday, day, month, _year, time] = wall.toUTCString().split(/,? /);
  const hour = wall.getUTCHours();
  const twelveHour = `${hour % 12 || 12}:${time.slice(3, 5)} ${hour < 12 ? "AM" : "PM"}`;

  return [
    { big: isTwelveHour ? twelveHour : time.slice(0, 5) },
    { icon: "calendar", label: weekday, value: `${Number(day)} ${month}` },
  ];
}

export function clockPage(hours = "24"): Source {
  if (hours !== "12" && hours !== "24") throw invalid(`There is no "${hours}"-hour clock: write clock or clock:12`);
  return { rows: () => clockRows(wallTime(), hours === "12") };
}
