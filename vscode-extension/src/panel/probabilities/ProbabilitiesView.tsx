import { useParsedGrammar, type ViewProps } from "../answer";
import { Placeholder } from "../controls/Placeholder";
import "./probabilities.css";
import { RankingSection } from "./RankingSection";
import { SurprisalSection } from "./SurprisalSection";

export function ProbabilitiesView(props: ViewProps) {
  const { parse } = props;
  const grammar = useParsedGrammar(props);
  if (parse.probability === null) {
    return (
      <Placeholder kind="empty" title="No probabilities">
        <bdi>{grammar.name}</bdi> is a plain CFG. Give its rules probabilities, as in{" "}
        <code>VP → V NP [0.7]</code>, to rank the parses and plot each word's surprisal.{" "}
        <strong>Syntagma: Transform Grammar</strong> can give them equal ones to start from.
      </Placeholder>
    );
  }
  return (
    <>
      <SurprisalSection {...props} grammar={grammar} />
      {parse.accepted && <RankingSection {...props} grammar={grammar} />}
    </>
  );
}
