const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const HIGH_TO_HIGH = 745 * MINUTE;
const SPRING_TO_SPRING = 14.77 * DAY;

/** A week of made-up tides: for each day, the first high water, the low water after it, and the height. */
export function tidesFrom(start) {
  const firstMidnight = Math.floor(start / DAY) * DAY;
  return Array.from({ length: 7 }, (_, index) => {
    const midnight = firstMidnight + index * DAY;
    const high = Math.ceil(midnight / HIGH_TO_HIGH) * HIGH_TO_HIGH;
    const centimetres = Math.round(300 + 100 * Math.cos((2 * Math.PI * high) / SPRING_TO_SPRING));
    return { high: new Date(high), low: new Date(high + HIGH_TO_HIGH / 2), centimetres };
  });
}
