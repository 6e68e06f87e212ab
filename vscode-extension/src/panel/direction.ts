const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** A quoted stretch, or else a run of anything but spaces. */
const TOKEN = /(?<!\S)('[^']+'|"[^"]+")|\S+/g;

/** Keeps right-to-left words from turning round the symbols and numbers next to them in a line. */
export function isolated(text: string): string {
  if (!RIGHT_TO_LEFT.test(text)) return text;
  return text.replace(TOKEN, (token, quoted) => {
    if (!RIGHT_TO_LEFT.test(token)) return token;
    return `${quoted ? "\u2067" : "\u2066"}${token}\u2069`;
  });
}

/** That of most words, as for trees; the first settles a tie. */
export function directionOf(words: readonly string[]): "ltr" | "rtl" {
  const letters = words.flatMap((word) => /\p{L}/u.exec(word)?.[0] ?? []);
  const votes = letters.map((letter): number => (RIGHT_TO_LEFT.test(letter) ? 1 : -1));
  const lead = votes.reduce((sum, vote) => sum + vote, 0) || (votes[0] ?? 0);
  return lead > 0 ? "rtl" : "ltr";
}
