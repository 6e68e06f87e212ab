/** Runs an evaluation on the server, and keeps asking for its results so far. */

import { useEffect, useMemo, useState } from "preact/hooks";

import type { Order, TreebankNews } from "../../shared/commands/treebank";
import { listen, request } from "../host";
import { useRequest } from "../useRequest";

const POLL_MILLISECONDS = 500;

export type Subject = TreebankNews & { type: "evaluate" };

export function useEvaluation(subject: Subject, longest: number, order: Order, limit: number) {
  const [attempt, setAttempt] = useState(0);
  // The server continues the evaluation that has this id, and begins anew for any other.
  const run = useMemo(
    () => ({ id: `${Date.now()}-${attempt}`, subject, longest }),
    [subject, longest, attempt],
  );
  const [ended, setEnded] = useState<{ run: object; error?: string }>();
  const [outdated, setOutdated] = useState<object>();
  const running = ended?.run !== run;

  useEffect(() => listen(({ type }) => type === "outdated" && setOutdated(run)), [run]);
  useEffect(() => {
    if (!running) return;
    const { grammar, treebank, params } = run.subject;
    const asked = {
      id: run.id,
      treebank: treebank.uri,
      params: params?.uri,
      max_length: run.longest || undefined,
    };
    return request(grammar.uri, "syntagma.evaluate", asked, (outcome) =>
      setEnded({ run, ...("error" in outcome && outcome) }),
    );
  }, [run, running]);

  const [revision, setRevision] = useState(0);
  const polled = useMemo(
    () => ({ ...subject.grammar, revision, running }),
    [subject, revision, running],
  );
  const { reply, busy } = useRequest(polled, "syntagma.evaluation", { id: run.id, order, limit });
  useEffect(() => {
    if (!running || busy) return;
    const timer = setTimeout(() => setRevision((last) => last + 1), POLL_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [running, busy]);

  const current = reply?.asked.id === run.id ? reply : undefined;
  return {
    id: run.id,
    results: current?.result ?? undefined,
    running,
    error: running ? undefined : ended.error,
    outdated: outdated === run,
    stop: () => setEnded({ run }),
    resume: () => setEnded(undefined),
    restart: () => setAttempt(attempt + 1),
  };
}
