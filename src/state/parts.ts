import { useMemo, useState } from 'react';
import type { Analysis, Settings } from '../analyses/analysis';
import { withDefaults } from '../analyses/settings';
import type { Problem } from '../dataset/input-error';
import { useReplies } from './replies';
import { useWorkspace } from './workspace';

export interface PartReply<Answer> {
  /** While `pending`, the answer to the input before, if there was one under the same data and settings. */
  answer?: Answer;
  problem?: Problem;
  pending: boolean;
}

/** One of an analysis's `parts` on the open dataset, from a worker that no history keeps busy. */
export function usePart<Answer>(
  analysis: Analysis,
  settings: Settings,
  name: string,
  input: unknown,
): PartReply<Answer> {
  const data = useWorkspace((state) => state.open?.key);
  const spec = useMemo(
    () => ({ analysis: analysis.id, settings: withDefaults(analysis, settings) }),
    [analysis, settings],
  );
  const [{ value, problem }] = useReplies([
    { key: [spec, name, input], bulky: true, ask: (worker) => worker.part(spec, name, input) as Promise<Answer> },
  ]);
  const topic = JSON.stringify([data, spec, name]);
  const [last, setLast] = useState({ topic, value });
  if (value !== undefined && value !== last.value) setLast({ topic, value });
  const pending = value === undefined && !problem;
  return { answer: pending && last.topic === topic ? last.value : value, problem, pending };
}
