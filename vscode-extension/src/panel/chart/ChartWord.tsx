import type { Parse } from "../../shared/protocol";
import { covers, pointer } from "../pointer";
import { useStore } from "../store";

/** A word of the sentence where a chart shows it. */
export function ChartWord({ parse, index }: { parse: Parse; index: number }) {
  const lit = covers(useStore(pointer), index);
  const stop = parse.failure?.position === index;
  return (
    <bdi class={`chart-word ${lit ? "lit" : ""} ${stop ? "stop" : ""}`}>{parse.words[index]}</bdi>
  );
}
