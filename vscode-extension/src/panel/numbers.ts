/** Numbers as people write them. The server sends them as text, since no float holds them all. */

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const MOST_DIGITS = 12;

function power(mantissa: string, exponent: number): string {
  const digits = String(Math.abs(exponent)).replace(/\d/g, (digit) => SUPERSCRIPTS.charAt(+digit));
  return `${mantissa} × 10${exponent < 0 ? "⁻" : ""}${digits}`;
}

export function formatWhole(number: number): string {
  return number.toLocaleString("en");
}

export function formatCount(count: string): string {
  if (count === "infinite") return "∞";
  if (count.length <= MOST_DIGITS) return formatWhole(Number(count));
  return power(`${count.charAt(0)}.${count.slice(1, 3)}`, count.length - 1);
}

export function describeParses(count: string): string {
  if (count === "infinite") return "Infinitely many parses";
  return count === "1" ? "1 parse" : `${formatCount(count)} parses`;
}

export function formatProbability(probability: string): string {
  const [, mantissa, exponent] = /^([\d.]+)e([-+]?\d+)$/i.exec(probability) ?? [];
  return mantissa ? power(mantissa, Number(exponent)) : probability;
}

/** Never rounds a part up to the whole, or down to nothing. */
export function formatShare(share: number): string {
  if (share < 0.001) return "<0.1%";
  if (share > 0.999) return ">99.9%";
  return `${(share * 100).toFixed(share < 0.1 || share > 0.99 ? 1 : 0)}%`;
}
