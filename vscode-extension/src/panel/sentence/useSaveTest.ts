import { useState } from "preact/hooks";

import type { NewTest } from "../../shared/commands/saveTest";
import { request } from "../host";

export interface Saved {
  test: NewTest;
  message: string;
  failed: boolean;
}

/** What became of the last test saved, and the function that saves one. */
export function useSaveTest(uri: string): [Saved | undefined, (test: NewTest) => void] {
  const [saved, setSaved] = useState<Saved & { uri: string }>();
  const save = (test: NewTest) => {
    request(uri, "syntagma.saveTest", test, (outcome) => {
      const failed = "error" in outcome;
      setSaved({ uri, test, failed, message: failed ? outcome.error : outcome.result.message });
    });
  };
  return [saved?.uri === uri ? saved : undefined, save];
}
