const PATHS = {
  left: "M10 3.5 5.5 8l4.5 4.5",
  right: "M6 3.5 10.5 8 6 12.5",
  down: "M3.5 6 8 10.5 12.5 6",
  leftward: "M13 8H3M6.5 4.5 3 8l3.5 3.5",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  export: "M8 2.5V10M5 7l3 3 3-3M3 11v2.5h10V11",
  check: "M3 8.5 6.5 12 13 4.5",
  cross: "M4 4l8 8M12 4l-8 8",
  note: "M8 7.5v3.5M8 5v.2M14 8A6 6 0 1 1 2 8a6 6 0 0 1 12 0",
  alert: "M8 6.5v3M8 11.5v.1M8 2.5 14.5 13.5h-13z",
  asterisk: "M8 3v10M3.7 5.5l8.6 5M12.3 5.5l-8.6 5",
  flask: "M5.5 2.5h5M6.5 2.5v4L3 12.7a.6.6 0 0 0 .5.8h9a.6.6 0 0 0 .5-.8L9.5 6.5v-4M4.7 10h6.6",
  first: "M4 3.5v9M11.5 3.5 7 8l4.5 4.5",
  last: "M12 3.5v9M4.5 3.5 9 8l-4.5 4.5",
  play: "M5 3v10l8-5z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  flag: "M4 14V2.5M4 3h8.5l-2 2.75 2 2.75H4",
  again: "M13 8a5 5 0 1 1-1.5-3.6L13 6M13 2.5V6H9.5",
  tree:
    "M6 3.7 2.5 12.2M7.3 3.5l2.9 3.5M10.4 9.2l-1.8 3.1M11.6 9.2l1.8 3.1" +
    "M5.2 2.5a1.3 1.3 0 1 0 2.6 0a1.3 1.3 0 1 0-2.6 0M9.7 8a1.3 1.3 0 1 0 2.6 0a1.3 1.3 0 1 0-2.6 0" +
    "M0.7 13.5a1.3 1.3 0 1 0 2.6 0a1.3 1.3 0 1 0-2.6 0M6.7 13.5a1.3 1.3 0 1 0 2.6 0a1.3 1.3 0 1 0-2.6 0" +
    "M12.7 13.5a1.3 1.3 0 1 0 2.6 0a1.3 1.3 0 1 0-2.6 0",
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface ButtonProps {
  icon: IconName;
  label: string;
  shortcut?: string;
  disabled?: boolean;
  onClick: () => void;
}

/** Disabled only in name, so that the keyboard is not lost when the last page is reached. */
export function IconButton({ icon, label, shortcut, disabled = false, onClick }: ButtonProps) {
  return (
    <button
      class="icon-button"
      aria-label={label}
      aria-disabled={disabled}
      title={shortcut ? `${label} (${shortcut})` : label}
      onClick={disabled ? undefined : onClick}
    >
      <Icon name={icon} />
    </button>
  );
}
