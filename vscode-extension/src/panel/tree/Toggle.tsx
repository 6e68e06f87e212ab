interface Props {
  label: string;
  on: boolean;
  onSet: (on: boolean) => void;
  children: preact.ComponentChildren;
}

export function Toggle({ label, on, onSet, children }: Props) {
  return (
    <button
      class="icon-button letter"
      aria-label={label}
      aria-pressed={on}
      title={label}
      onClick={() => onSet(!on)}
    >
      {children}
    </button>
  );
}
