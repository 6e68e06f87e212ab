/**
 * The categories that the filter's text names, or undefined for all. A name that is no category
 * stands for those that differ from it in case, or else for all that begin with it.
 */
export function namedCategories(text: string, known: ReadonlySet<string>): Set<string> | undefined {
  const whole = text.trim();
  if (!whole) return undefined;
  const all = [...known];
  const matching = (name: string): string[] => {
    if (known.has(name)) return [name];
    const folded = name.toLowerCase();
    const alike = all.filter((category) => category.toLowerCase() === folded);
    return alike.length ? alike : all.filter((one) => one.toLowerCase().startsWith(folded));
  };
  // A category may have a space in it, and a comma may be one.
  const split = (part: string, separator: RegExp) =>
    matching(part).length ? [part] : part.split(separator).filter(Boolean);
  const names = split(whole, /(?<=\S),\s+/)
    .flatMap((part) => split(part, /\s+/))
    .flatMap((part) => split(part, /,/));
  // An unknown name is kept: a large Earley chart may have items of it that never complete.
  return new Set(names.flatMap((name) => (matching(name).length ? matching(name) : [name])));
}
