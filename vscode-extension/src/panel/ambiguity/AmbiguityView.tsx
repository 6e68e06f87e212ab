import { useMemo, useRef, useState } from "preact/hooks";

import type { Ambiguity } from "../../shared/commands/ambiguity";
import type { GrammarViewProps } from "../answer";
import { Icon } from "../controls/Icon";
import { Placeholder } from "../controls/Placeholder";
import { StatusLine } from "../StatusLine";
import { useRequest } from "../useRequest";
import { Witness } from "./Witness";
import "./ambiguity.css";

const SECONDS = 10;
const LONGER = 6;
const MOST_SECONDS = 3600;
const TYPING_MILLISECONDS = 500;

function duration(seconds: number): string {
  return seconds < 120 ? `${seconds} seconds` : `${seconds / 60} minutes`;
}

/** Searches when it is first shown, and again after every edit unless it was stopped. */
export function AmbiguityView({ grammar }: GrammarViewProps) {
  const [order, setOrder] = useState({ grammar, seconds: SECONDS, start: "" });
  const [stopped, setStopped] = useState(false);
  const category = useRef<HTMLInputElement>(null);
  const edited = order.grammar !== grammar;
  const seconds = edited ? SECONDS : order.seconds;

  // A new order asks again, even if nothing in it has changed.
  const subject = useMemo(() => ({ ...grammar, order }), [grammar, order]);
  const { reply, busy } = useRequest(
    subject,
    "syntagma.ambiguity",
    stopped ? null : { start: order.start || undefined, time_limit: seconds },
    edited ? TYPING_MILLISECONDS : 0,
  );
  const result = reply?.result;

  function search(seconds: number) {
    setOrder({ grammar, seconds, start: category.current?.value.trim() ?? "" });
    setStopped(false);
  }

  function onKeyDown({ key, isComposing }: KeyboardEvent) {
    if (key === "Enter" && !isComposing) search(SECONDS);
  }

  const longer = seconds * LONGER;
  return (
    <>
      <div class="ambiguity-bar">
        <label>
          From
          <input
            ref={category}
            type="text"
            placeholder="the start symbol"
            spellcheck={false}
            onKeyDown={onKeyDown}
          />
        </label>
        <button
          class={`button ${busy ? "" : "primary"}`}
          onClick={() => (busy ? setStopped(true) : search(SECONDS))}
        >
          {busy ? "Stop" : "Search"}
        </button>
        {busy && (
          <span class="searching" role="progressbar" aria-label="Searching">
            <span class="gauge" key={subject}>
              <span style={{ animationDuration: `${seconds}s` }} />
            </span>
            up to {duration(seconds)}
          </span>
        )}
      </div>
      <main class="ambiguity" aria-busy={busy}>
        {result?.ambiguous && result.words ? (
          <Witness {...{ grammar, result }} words={result.words} start={reply?.asked.start} />
        ) : result ? (
          <NoWitness result={result}>
            {result.stopped === "time" && longer <= MOST_SECONDS && !busy && (
              <button class="button primary" onClick={() => search(longer)}>
                Search for {duration(longer)}
              </button>
            )}
            {result.stopped === "memory" && (
              <p>
                More time would not help. Search from a smaller category, or run{" "}
                <code>syntagma ambiguity --max-memory</code>.
              </p>
            )}
          </NoWitness>
        ) : busy ? (
          <Placeholder kind="busy" title="Searching…">
            For a shortest sentence of <bdi>{grammar.name}</bdi> that has two parses.
          </Placeholder>
        ) : reply?.error ? (
          <Placeholder kind="error" title="Cannot search">
            {reply.error}
          </Placeholder>
        ) : (
          <Placeholder kind="empty" title="Stopped">
            Search to find a shortest sentence that has two parses.
          </Placeholder>
        )}
        {result?.notes.map((note) => (
          <p class="remark" key={note}>
            {note}
          </p>
        ))}
      </main>
      {result?.words && <StatusLine words={result.words} />}
    </>
  );
}

function NoWitness(props: { result: Ambiguity; children: preact.ComponentChildren }) {
  const { ambiguous, message } = props.result;
  const proved = ambiguous === false;
  return (
    <div class={`placeholder finding ${proved ? "proved" : ""}`} role="status">
      <Icon name={proved ? "check" : "note"} />
      <h2>{proved ? "Unambiguous" : ambiguous ? "Ambiguous" : "No ambiguity found"}</h2>
      <p>{message}</p>
      {props.children}
    </div>
  );
}
