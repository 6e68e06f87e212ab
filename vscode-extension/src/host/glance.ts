/** Whether a text looks like a grammar. Only a glance, so that a settings file never starts Python. */

export const SAMPLE_LINES = 2000;
const SAMPLE_COLUMNS = 200;

const DIRECTIVE = /^\s*(#\s*syntagma:|%\s*start\s)/;
const COMMENT = /^\s*([#;]|\/\/|$)/;
const ARROW = /^\s*([-\d.,/%e]+[):]?\s+)?(<[^<>=]+>|[^\s=:]+?)\s*(--?>|→|⟶|::=|=>(?!.*,\s*$))/;
const BARS = /^\s*\[[^\s\]]+\]\s*\|\|\|/;
const QUOTED_CHOICE = /^\s*[\w-]+\s*=\s*("[^"]*"|'[^']*')\s*\|\s*["']/;
const TERMINATED = /^\s*[\w-]+\s*=\s*\S.*(;|[\s"'\]})]\.)\s*$/;
const CONFIGURATION = /^\s*(\[[^\]\d][^\]]*\]\s*$|[\w.-]+\s*=)|[{}]\s*$/;
const MARKUP = /^\s*<[?!/]/;
const NUMBER = /^-?[\d.,]*\d(e[-+]?\d+|\/\d+|%)?$/i;

export function looksLikeGrammar(sample: string[]): boolean {
  const lines = sample.map((line) => line.slice(0, SAMPLE_COLUMNS));
  if (lines.some((line) => DIRECTIVE.test(line))) return true;
  const rows: string[][] = [];
  const equations: string[][] = [];
  let rules = 0;
  let settings = 0;
  for (const line of lines.filter((each) => !COMMENT.test(each))) {
    if (MARKUP.test(line)) return false;
    if (ARROW.test(line) || BARS.test(line) || QUOTED_CHOICE.test(line)) rules++;
    else if (TERMINATED.test(line)) equations.push(line.match(/"[^"]*"|'[^']*'|[\w-]+/g) ?? []);
    else if (CONFIGURATION.test(line)) settings++;
    else rows.push(columns(line));
  }
  if (rules > settings) return true;
  if (equations.length > settings && refersToItself(equations)) return true;
  const categories = rows.filter(([head, next]) => next && /^\p{Lu}/u.test(head ?? ""));
  return !settings && categories.length > rows.length * 0.7 && refersToItself(categories);
}

/** Without a weight at either end. */
function columns(line: string): string[] {
  const all = line.trim().split(/\s+/);
  return all.filter((each, index) => !(NUMBER.test(each) && [0, all.length - 1].includes(index)));
}

/** With no arrow to go by: a grammar uses most of the names that it defines, and settings do not. */
function refersToItself(rows: string[][]): boolean {
  const defined = new Set(rows.map(([head]) => head));
  const used = new Set(rows.flatMap(([head, ...rest]) => rest.filter((name) => name !== head)));
  const both = [...defined].filter((name) => name !== undefined && used.has(name)).length;
  return both > 0 && both >= defined.size / 2;
}
