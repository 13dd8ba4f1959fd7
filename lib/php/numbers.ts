/** PHP's `round`: halves go away from zero, and 1.005 counts as written, not as stored. */
export function round(value: number, precision = 0): number {
  if (!Number.isFinite(value)) return value;
  const shifted = shift(Math.abs(value), precision);
  if (shifted >= 1e15) return value;
  return Math.sign(value) * shift(Math.round(Number(shifted.toPrecision(15))), -precision);
}

/** PHP's `number_format`. */
export function numberFormat(value: number, decimals = 0, decimalPoint = '.', thousandsSeparator = ','): string {
  const rounded = round(value, decimals);
  const fixed = Math.abs(rounded).toFixed(clamp(decimals, 0, 100));
  const [whole = '', fraction] = fixed.split('.');
  const grouped = whole.replace(/\B(?=(?:\d{3})+$)/g, () => thousandsSeparator);
  return `${rounded < 0 ? '-' : ''}${grouped}${fraction === undefined ? '' : decimalPoint + fraction}`;
}

export function clamp(value: number, minimum: number, maximum = Number.POSITIVE_INFINITY): number {
  return Math.min(Math.max(value, minimum), maximum);
}

/** Moves the decimal point in the number's text, where multiplying would add an error. */
function shift(value: number, places: number): number {
  if (places === 0) return value;
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + places}`);
}
