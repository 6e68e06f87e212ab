import type { NodeName } from "../../shared/commands/tree";

const keyOf = ({ label, start, end, repeat }: NodeName) =>
  `${start} ${end} ${repeat ?? 0} ${label}`;

/** The collapsed nodes once this one is collapsed, or expanded again. */
export function toggled(collapsed: NodeName[], { label, start, end, repeat }: NodeName) {
  const name = { label, start, end, repeat };
  const others = collapsed.filter((other) => keyOf(other) !== keyOf(name));
  return others.length < collapsed.length ? others : [...others, name];
}
