const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** That of most words, as for trees; the first settles a tie. */
export function directionOf(words: readonly string[]): "ltr" | "rtl" {
  const letters = words.flatMap((word) => /\p{L}/u.exec(word)?.[0] ?? []);
  const votes = letters.map((letter): number => (RIGHT_TO_LEFT.test(letter) ? 1 : -1));
  const lead = votes.reduce((sum, vote) => sum + vote, 0) || (votes[0] ?? 0);
  return lead > 0 ? "rtl" : "ltr";
}
