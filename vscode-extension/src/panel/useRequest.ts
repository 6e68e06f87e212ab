import { useEffect, useState } from "preact/hooks";

import type { Grammar } from "../shared/messages";
import type { Command } from "../shared/protocol";
import { type Arguments, type Outcome, request, type Result } from "./host";

export interface Reply<C extends Command> {
  grammar: Grammar;
  asked: Arguments<C>;
  result?: Result<C>;
  error?: string;
}

/**
 * Keeps a server command answered as its arguments or the grammar change; null asks nothing.
 * While `busy`, `reply` answers an earlier question. A superseded request is cancelled, and its
 * reply dropped.
 */
export function useRequest<C extends Command>(
  grammar: Grammar,
  command: C,
  given: Arguments<C> | null,
  delay = 0,
): { reply: Reply<C> | undefined; busy: boolean } {
  const [reply, setReply] = useState<Reply<C>>();
  const question = JSON.stringify(given);

  useEffect(() => {
    const asked = JSON.parse(question) as Arguments<C> | null;
    if (!asked) {
      setReply(undefined);
      return;
    }
    const settle = (outcome: Outcome<C>) => setReply({ grammar, asked, ...outcome });
    let cancel = () => clearTimeout(timer);
    const timer = setTimeout(() => (cancel = request(grammar.uri, command, asked, settle)), delay);
    return () => cancel();
  }, [grammar, command, question, delay]);

  if (!given) return { reply: undefined, busy: false };
  return {
    reply: reply?.grammar.uri === grammar.uri ? reply : undefined,
    busy: reply?.grammar !== grammar || JSON.stringify(reply.asked) !== question,
  };
}
