import type { Shares } from "../../shared/commands/chart";
import type { Parse } from "../../shared/protocol";

const MEASURES = {
  posterior: ["posterior", "the share of the sentence's probability in parses that have it"],
  parses: ["share of parses", "the share of the parses that have it"],
} as const;

interface Props {
  parse: Parse;
  shares: Shares | undefined;
  /** Why there is no shading. */
  omitted: string | null | undefined;
  shaded: boolean;
  setShaded: (shaded: boolean) => void;
}

export function Legend({ parse, shares, omitted, shaded, setShaded }: Props) {
  if (!parse.accepted) return null;
  const measure = shares?.measure ?? (parse.probability === null ? "parses" : "posterior");
  const [name, meaning] = MEASURES[measure];
  return (
    <>
      <span class="legend">
        <span class="swatch" /> in this tree
      </span>
      {omitted ? (
        <span class="legend" title={omitted} role="note" aria-label={`Not shaded. ${omitted}`}>
          not shaded
        </span>
      ) : (
        <label class="legend" title={`Shade each constituent by ${meaning}`}>
          <input
            type="checkbox"
            aria-label={`Shade by ${name}`}
            checked={shaded}
            onChange={() => setShaded(!shaded)}
          />
          {name}
          {shaded && (
            <span class="scale" aria-hidden="true">
              0<span class="ramp" />
              100%
            </span>
          )}
        </label>
      )}
    </>
  );
}
