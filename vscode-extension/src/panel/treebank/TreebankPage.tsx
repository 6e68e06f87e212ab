import { useLayoutEffect, useState } from "preact/hooks";

import type { TreebankNews } from "../../shared/commands/treebank";
import { Guard } from "../controls/Guard";
import { host, listen } from "../host";
import { EvaluationView } from "./EvaluationView";
import { GoldTreeView } from "./GoldTreeView";

export function TreebankPage() {
  const [news, setNews] = useState<Exclude<TreebankNews, { type: "outdated" }>>();

  useLayoutEffect(() => {
    const stop = listen((message) => {
      if (message.type === "tree" || message.type === "evaluate") setNews(message);
    });
    host.postMessage({ type: "ready" });
    return stop;
  }, []);

  if (!news) return null;
  return (
    <div class="workbench">
      <Guard subject={news}>
        {news.type === "tree" ? (
          <GoldTreeView key={news.treebank.uri} {...news} />
        ) : (
          <EvaluationView subject={news} />
        )}
      </Guard>
    </div>
  );
}
