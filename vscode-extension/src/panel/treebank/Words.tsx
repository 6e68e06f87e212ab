import { directionOf } from "../direction";
import { covers, pointer } from "../pointer";
import { useStore } from "../store";

/** A sentence, with the words of the node that the pointer is on lit. */
export function Words({ words }: { words: string[] }) {
  const target = useStore(pointer);
  return (
    <p class="gold-words" dir={directionOf(words)}>
      {words.map((word, index) => (
        <span key={index} class={covers(target, index) ? "lit" : undefined}>
          {word}{" "}
        </span>
      ))}
    </p>
  );
}
