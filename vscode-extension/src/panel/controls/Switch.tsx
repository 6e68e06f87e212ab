interface Props<Value> {
  label: string;
  options: [Value, string][];
  chosen: Value | undefined;
  onChoose: (value: Value) => void;
}

export function Switch<Value extends string>({ label, options, chosen, onChoose }: Props<Value>) {
  return (
    <div class="switch" role="radiogroup" aria-label={label}>
      {options.map(([value, name]) => (
        <label key={value}>
          <input
            type="radio"
            name={label}
            checked={chosen === value}
            onClick={() => onChoose(value)}
          />
          <span>{name}</span>
        </label>
      ))}
    </div>
  );
}
