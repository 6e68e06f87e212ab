const context = document.createElement("canvas").getContext("2d");

/** Measures text in the panel's font, in any script, without laying anything out. */
export function measurer(font: string): (text: string) => number {
  const family = getComputedStyle(document.body).fontFamily;
  const widths = new Map<string, number>();
  return (text) => {
    let width = widths.get(text);
    if (width === undefined) {
      if (context) context.font = `${font} ${family}`;
      width = Math.ceil(context?.measureText(text).width ?? 8 * text.length);
      widths.set(text, width);
    }
    return width;
  };
}

export const WORD_FONT = "italic 13px";
export const SYMBOL_FONT = "600 12px";

export function greatest<T>(things: Iterable<T>, size: (thing: T) => number): number {
  let most = 0;
  for (const thing of things) most = Math.max(most, size(thing));
  return most;
}

/** Where each of some sizes begins when they are laid end to end, and where the last one ends. */
export function offsets(sizes: number[], first = 0): number[] {
  let next = first;
  return [first, ...sizes.map((size) => (next += size))];
}

/** A style whose lengths are all in pixels. */
export function pixels(lengths: Record<string, number>): Record<string, string> {
  return Object.fromEntries(Object.entries(lengths).map(([name, size]) => [name, `${size}px`]));
}
