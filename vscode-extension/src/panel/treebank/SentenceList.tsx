import type { Evaluation, Order } from "../../shared/commands/treebank";
import { ENTRY, useRoving } from "../controls/roving";
import { Section } from "../controls/Section";
import { formatWhole } from "../numbers";

interface Props {
  results: Evaluation;
  order: Order;
  chosen: number | undefined;
  onOrder: (order: Order) => void;
  onChoose: (index: number) => void;
  onMore: () => void;
}

export function SentenceList({ results, order, chosen, onOrder, onChoose, onMore }: Props) {
  const { sentences, listed, done, figures } = results;
  const roving = useRoving();
  const orders: [Order, string][] = [
    ["errors", "Most errors"],
    ["f1", "Lowest F1"],
    ["unscored", `Not scored (${formatWhole(done - figures.valid_sentences)})`],
  ];
  const tools = (
    <div class="orders" role="group" aria-label="Order">
      {orders.map(([value, name]) => (
        <button key={value} aria-pressed={value === order} onClick={() => onOrder(value)}>
          {name}
        </button>
      ))}
    </div>
  );
  return (
    <Section id="worst" title="Worst sentences" tools={tools}>
      {listed === 0 ? (
        <p class="remark">
          {order === "unscored" ? "Every sentence has a score." : "No sentence has a score."}
        </p>
      ) : (
        <div class="worst" {...roving}>
          <div class="worst-heading" aria-hidden>
            <span>No.</span>
            <span class="text">Sentence</span>
            {order !== "unscored" &&
              ["Missing", "Extra", "Crossing", "F1"].map((name) => <span key={name}>{name}</span>)}
          </div>
          {sentences.map(({ index, words, problem, score }) => (
            <button
              key={index}
              {...ENTRY}
              aria-current={index === chosen}
              aria-label={`Sentence ${index + 1}: ${words.join(" ")} ${
                score
                  ? `${score.missing.length} missing, ${score.extra.length} extra`
                  : (problem ?? "")
              }`}
              onClick={() => onChoose(index)}
              onFocus={() => onChoose(index)}
            >
              <span class="ordinal">{index + 1}</span>
              <bdi class="text">{words.join(" ")}</bdi>
              {!score ? (
                <span class="problem">{problem}</span>
              ) : (
                [
                  score.missing.length,
                  score.extra.length,
                  score.crossing.length,
                  score.f1.toFixed(1),
                ].map((figure, column) => <span key={column}>{figure}</span>)
              )}
            </button>
          ))}
          {sentences.length < listed && (
            <button class="link" {...ENTRY} onClick={onMore}>
              Show more
            </button>
          )}
        </div>
      )}
    </Section>
  );
}
