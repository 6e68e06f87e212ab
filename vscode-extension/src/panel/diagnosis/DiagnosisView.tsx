import type { ComponentChildren } from "preact";

import { questionOf, useParsedGrammar, type ViewProps } from "../answer";
import { Section } from "../controls/Section";
import { setSentence } from "../preferences";
import { useRequest } from "../useRequest";
import { Cover } from "./Cover";
import { Expectations } from "./Expectations";
import { Repairs } from "./Repairs";
import { UnknownWords } from "./UnknownWords";
import "./diagnosis.css";

/** Half-typed sentences are rejected too, and are not worth a search each. */
const PAUSE_MILLISECONDS = 200;

export function DiagnosisView(props: ViewProps) {
  if (props.parse.accepted) return null;
  return (
    <Section id="diagnosis" title="Why no parse?">
      <Findings {...props} />
    </Section>
  );
}

function Findings(props: ViewProps) {
  const { grammar } = props;
  const version = useParsedGrammar(props);
  const question = questionOf(props);
  const { reply, busy } = useRequest(version, "syntagma.diagnose", question, PAUSE_MILLISECONDS);
  if (reply?.error && !busy) return <p class="remark error">{reply.error}</p>;
  if (!reply?.result?.failure) return <p class="remark">Looking for the cause…</p>;

  const { words, rules, failure } = reply.result;
  const { hint, unknown, repairs, cover, expectations, limits, position } = failure;
  const tryWords = (others: string[]) => setSentence(grammar.uri, others.join(" "));
  const edits = repairs[0]?.edits.length ?? 0;
  return (
    <div class="diagnosis" aria-busy={busy} inert={busy}>
      {hint && <p class="diagnosis-hint">{hint}</p>}
      {failure.empty_language && (
        <p class="diagnosis-hint">
          No change to the sentence can help. The Problems view shows the rules at fault.
        </p>
      )}
      <Part title="Unknown words" shown={unknown.length > 0} limit={limits.additions}>
        <UnknownWords uri={grammar.uri} {...{ words, failure, tryWords }} />
      </Part>
      <Part
        title="Nearest sentences that parse"
        aside={edits ? `${edits} ${edits > 1 ? "edits" : "edit"} away` : ""}
        shown={repairs.length > 0}
        limit={limits.repairs}
      >
        <Repairs {...{ words, repairs, tryWords }} />
      </Part>
      <Part
        title="Fewest pieces that cover the sentence"
        shown={cover.some((piece) => piece.layout)}
        limit={limits.cover}
      >
        <Cover {...{ words, cover, rules }} stop={position} />
      </Part>
      <Part
        title={position ? `Expected after "${words[position - 1]}"` : "Expected at the start"}
        shown={expectations.length > 0}
        limit={limits.expectations}
      >
        <Expectations {...{ failure, rules }} />
      </Part>
    </div>
  );
}

interface PartProps {
  title: string;
  aside?: string;
  shown: boolean;
  limit: string | undefined;
  children: ComponentChildren;
}

function Part({ title, aside, shown, limit, children }: PartProps) {
  if (!shown && !limit) return null;
  return (
    <div class="diagnosis-part">
      <h3>
        {title} {aside && <span>{aside}</span>}
      </h3>
      {shown && children}
      {limit && <p class="diagnosis-aside">{limit}</p>}
    </div>
  );
}
