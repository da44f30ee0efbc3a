import { useMemo } from 'react';
import { type Inquiry, namesIn, problemWith, type Reply, termsAsked } from '../analyses/drivers/inquiry';
import { metricsFrom, runsFor } from '../analyses/drivers/panel/metrics';
import type { Variable } from '../analyses/drivers/panel/variable';
import { looksBack } from '../analyses/drivers/terms';
import { analysisNamed } from '../analyses/registry';
import type { Results } from '../analyses/results';
import type { Problem } from '../dataset/input-error';
import { useHistories } from './histories';
import { useReplies } from './replies';
import type { RunHandle } from './runs';
import type { Call } from './scene';

export interface Inquired<Asked extends Inquiry> {
  /** The variables that the dataset cannot give. Nothing is computed while there are any. */
  lacking: Problem[];
  /** The first run that the reply still waits for. */
  pending?: RunHandle;
  problem?: Problem;
  reply?: Reply<Asked>;
  used: Results[];
}

/** Runs the analyses that an inquiry's variables come from, and then the inquiry. No draft is ever regressed on. */
export function useInquiry<Asked extends Inquiry>(inquiry: Asked, all: Map<string, Variable>): Inquired<Asked> {
  const asked: Inquiry = inquiry;
  const names = namesIn(asked);
  const lacking = names.flatMap((name) => problemWith(all, name) ?? []);
  const variables = lacking.length > 0 ? [] : names.map((name) => all.get(name) as Variable);
  const lagging = looksBack(termsAsked(asked));
  const runs = useHistories(
    [...new Set(variables.flatMap(({ metric }) => metric?.analysis ?? []))].flatMap((id) =>
      runsFor(id, asked.grain, lagging).map((overrides) => ({ analysis: analysisNamed(id), overrides })),
    ),
  );
  const used = useMemo(() => runs.flatMap((run) => (run?.status === 'done' && run.results) || []), [runs]);
  const call: Call<Reply<Asked>> = {
    key: [asked, used.map(({ analysis, settings }) => [analysis, settings])],
    bulky: asked.kind === 'table',
    ask: (worker) => worker.inquire(asked, metricsFrom(used, variables, asked.grain.level)) as Promise<Reply<Asked>>,
  };
  const [replied] = useReplies(lacking.length === 0 && used.length === runs.length ? [call] : []);
  return {
    lacking,
    pending: runs.find((run) => run?.status === 'running' || run?.status === 'stopped'),
    problem: runs.find((run) => run?.problem)?.problem ?? replied?.problem,
    reply: replied?.value,
    used,
  };
}
