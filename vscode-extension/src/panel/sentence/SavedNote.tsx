import type { Saved } from "./useSaveTest";

export function SavedNote({ saved }: { saved: Saved }) {
  return (
    <p
      class={`remark saved ${saved.failed ? "error" : ""}`}
      role={saved.failed ? "alert" : "status"}
    >
      {saved.message}
    </p>
  );
}
