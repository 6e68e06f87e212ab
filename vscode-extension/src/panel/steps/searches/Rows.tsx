/** Rows of symbols and of words. */

const QUOTED = /^(?:'[^']+'|".*'.*")$/s;

interface SymbolsProps {
  symbols: string[];
  /** The symbols from `from` up to `to` are what the step is about. */
  from?: number | null;
  to?: number;
}

export function Symbols({ symbols, from = null, to = (from ?? 0) + 1 }: SymbolsProps) {
  if (!symbols.length) return <span class="search-none">empty</span>;
  return (
    <span class="search-row">
      {symbols.map((symbol, index) => {
        const word = QUOTED.test(symbol);
        const focus = from !== null && from <= index && index < to;
        return (
          <bdi key={index} class={`${word ? "word" : "category"}${focus ? " focus" : ""}`}>
            {word ? symbol.slice(1, -1) : symbol}{" "}
          </bdi>
        );
      })}
    </span>
  );
}

export function Words({ words, focus }: { words: string[]; focus?: boolean }) {
  if (!words.length) return <span class="search-none">empty</span>;
  return (
    <span class="search-row">
      {words.map((word, index) => (
        <bdi key={index} class={`word${focus && !index ? " focus" : ""}`}>
          {word}{" "}
        </bdi>
      ))}
    </span>
  );
}

/** The sentence with the numbers of the positions between its words. */
export function Positions({ words, position }: { words: string[]; position: number }) {
  const mark = (at: number) => (
    <span class={`position${at === position ? " here" : ""}`}>{at}</span>
  );
  return (
    <span class="search-row" role="img" aria-label={`Position ${position} of ${words.length}`}>
      {mark(0)}
      {words.map((word, index) => (
        <>
          <bdi class={`word${index < position ? " consumed" : ""}`}>{word}</bdi>
          {mark(index + 1)}
        </>
      ))}
    </span>
  );
}
