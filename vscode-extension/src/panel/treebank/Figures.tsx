/** The PARSEVAL figures of the sentences so far. */

import type { Evaluation } from "../../shared/commands/treebank";
import { Section } from "../controls/Section";
import { formatWhole } from "../numbers";

export function Figures({ results }: { results: Evaluation }) {
  const { figures, done, too_long: tooLong } = results;
  const scored = figures.valid_sentences;
  const shown: [string, number, string][] = [
    ["F1", figures.f1, "The harmonic mean of precision and recall"],
    ["Precision", figures.precision, "Parsed brackets that the gold tree has, in percent"],
    ["Recall", figures.recall, "Gold brackets that the parse has, in percent"],
    ["Complete match", figures.complete_match, "Sentences with no bracket wrong, in percent"],
    ["Crossing", figures.average_crossing, "Parsed brackets that cross a gold one, per sentence"],
    ["Tagging", figures.tagging_accuracy, "Words with the gold tag, in percent"],
  ];
  return (
    <section class="figures" aria-label="Overall figures">
      <dl>
        {shown.map(([name, value, meaning]) => (
          <div key={name} title={meaning}>
            <dt>{name}</dt>
            <dd>{scored ? value.toFixed(2) : "–"}</dd>
          </div>
        ))}
      </dl>
      <p>
        Over {formatWhole(scored)} of {formatWhole(done)} {done === 1 ? "sentence" : "sentences"}.{" "}
        {figures.f1_with_unscored < figures.f1 && (
          <strong>
            With the rest counted as missed, F1 is {figures.f1_with_unscored.toFixed(2)}.{" "}
          </strong>
        )}
        {tooLong > 0 && `Passed over for their length: ${formatWhole(tooLong)}.`}
      </p>
    </section>
  );
}

export function Categories({ results }: { results: Evaluation }) {
  const { categories } = results.figures;
  if (!categories.length) return null;
  return (
    <Section id="categories" title="By category" closed>
      <div class="scores" tabindex={0}>
        <table>
          <thead>
            <tr>
              {["Category", "Gold", "Parsed", "Precision", "Recall", "F1"].map((name) => (
                <th key={name}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {categories.map(
              ({ label, gold_brackets: gold, parsed_brackets: parsed, precision, recall, f1 }) => (
                <tr key={label}>
                  <th scope="row">{label}</th>
                  <td>{formatWhole(gold)}</td>
                  <td>{formatWhole(parsed)}</td>
                  <td>{parsed ? precision.toFixed(2) : "–"}</td>
                  <td>{gold ? recall.toFixed(2) : "–"}</td>
                  <td>{f1.toFixed(2)}</td>
                </tr>
              ),
            )}
          </tbody>
        </table>
      </div>
    </Section>
  );
}
