const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** That of the first letter. `dir="auto"` would not do, since it looks past every <bdi>. */
export function directionOf(words: readonly string[]): "ltr" | "rtl" {
  const letter = /\p{L}/u.exec(words.join(" "))?.[0] ?? "";
  return RIGHT_TO_LEFT.test(letter) ? "rtl" : "ltr";
}
