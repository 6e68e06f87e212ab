import type { Ambiguity } from "../../shared/commands/ambiguity";
import type { Grammar } from "../../shared/messages";
import { DifferingRules, differs, Legend } from "../compare/Difference";
import { Icon } from "../controls/Icon";
import { Section } from "../controls/Section";
import { directionOf } from "../direction";
import { describeParses, formatCount, formatProbability } from "../numbers";
import { covers, pointer } from "../pointer";
import { showSentence } from "../preferences";
import { useStore } from "../store";
import { TreeFigure } from "../tree/TreeFigure";

interface Props {
  grammar: Grammar;
  start: string | undefined;
  result: Ambiguity;
  words: string[];
}

/** A shortest ambiguous sentence, with two of its parses. */
export function Witness({ grammar, start, result, words }: Props) {
  const { trees, rules, message, count } = result;
  return (
    <>
      <div class="verdict witness">
        <Words words={words} />
        <div class="outcome" role="status">
          <strong class="ambiguous">
            <Icon name="alert" />
            {describeParses(count ?? "2")}
          </strong>
          <span>{message}</span>
        </div>
        {words.length > 0 && (
          <button
            class="button"
            onClick={() => showSentence(grammar.uri, words.join(" "), start, "compare")}
          >
            Open in Compare
          </button>
        )}
      </div>
      <Section id="witness" title="Parses" tools={<Legend />}>
        <div class="sides">
          {trees.map(({ bracketed, layout, probability }, side) => (
            <section key={side} class="side" aria-label={side ? "Second parse" : "First parse"}>
              <header>
                <span class="page">
                  parse {side + 1}
                  {count && ` of ${formatCount(count)}`}
                </span>
                {probability && (
                  <span class="number">
                    <i>p</i> = {formatProbability(probability)}
                  </span>
                )}
              </header>
              <TreeFigure label={bracketed} mark={differs} {...{ layout, rules }} />
              <DifferingRules {...{ layout, rules }} />
            </section>
          ))}
        </div>
      </Section>
    </>
  );
}

function Words({ words }: { words: string[] }) {
  const target = useStore(pointer);
  return (
    <ol class="words" dir={directionOf(words)} aria-label="Words">
      {(words.length ? words : ["ε"]).map((word, index) => (
        <li key={index} class={covers(target, index) ? "lit" : ""}>
          {word}
        </li>
      ))}
    </ol>
  );
}
