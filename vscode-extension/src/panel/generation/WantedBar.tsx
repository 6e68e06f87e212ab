import { useMemo } from "preact/hooks";

import type { Generated, Order } from "../../shared/commands/generation";
import { IconButton } from "../controls/Icon";
import { Switch } from "../controls/Switch";

export interface Wanted {
  order: Order;
  seed: number;
  start?: string | undefined;
  max_length?: number | undefined;
}

const ORDERS: [Order, string][] = [
  ["shortest", "Shortest"],
  ["random", "Random"],
];

interface Props {
  wanted: Wanted;
  generated: Generated | undefined;
  onChange: (change: Partial<Wanted>) => void;
}

export function WantedBar({ wanted, generated, onChange }: Props) {
  const { order, seed, start, max_length } = wanted;
  const options = useMemo(() => {
    // A chosen category stays in the list after its rules are deleted.
    const names = new Set([...(generated?.categories ?? []), ...(start ? [start] : [])]);
    names.delete(generated?.start ?? "");
    return [...names].sort(new Intl.Collator().compare).map((name) => (
      <option key={name} value={name}>
        {name}
      </option>
    ));
  }, [generated, start]);

  return (
    <div class="wanted">
      <Switch
        label="Order"
        options={ORDERS}
        chosen={order}
        onChoose={(order) => onChange({ order })}
      />
      <label>
        From
        <select
          class="field"
          value={start === generated?.start ? "" : (start ?? "")}
          onChange={(event) => onChange({ start: event.currentTarget.value || undefined })}
        >
          <option value="">{generated?.start ?? "the start symbol"}</option>
          {options}
        </select>
      </label>
      <NumberField
        label="Max. words"
        value={max_length}
        onValue={(max_length) => onChange({ max_length })}
      />
      {order === "random" && (
        <div class="seed">
          <NumberField label="Seed" value={seed} onValue={(seed = 0) => onChange({ seed })} />
          <IconButton
            icon="again"
            label="Sample again"
            onClick={() => onChange({ seed: seed + 1 })}
          />
        </div>
      )}
    </div>
  );
}

function NumberField(props: {
  label: string;
  value: number | undefined;
  onValue: (value: number | undefined) => void;
}) {
  return (
    <label>
      {props.label}
      <input
        type="text"
        inputMode="numeric"
        maxLength={9}
        value={props.value ?? ""}
        onInput={({ currentTarget }) => {
          const digits = currentTarget.value.replace(/\D/g, "");
          props.onValue(digits ? Number(digits) : undefined);
        }}
      />
    </label>
  );
}
