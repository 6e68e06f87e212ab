import type { ComponentChildren } from "preact";
import { useErrorBoundary, useLayoutEffect, useRef } from "preact/hooks";

import { Placeholder } from "./Placeholder";

/** A view that throws says so and leaves the others working. It tries again with a new subject. */
export function Guard({ subject, children }: { subject: unknown; children: ComponentChildren }) {
  const [error, retry] = useErrorBoundary(console.error) as [unknown, () => void];
  const tried = useRef(subject);
  useLayoutEffect(() => {
    if (tried.current !== subject) retry();
    tried.current = subject;
  });
  if (!error) return <>{children}</>;
  return (
    <Placeholder kind="error" title="This view cannot be drawn">
      {error instanceof Error && error.message}
    </Placeholder>
  );
}
