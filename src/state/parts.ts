import { useContext, useEffect } from 'react';
import { create } from 'zustand';
import type { Analysis, Settings } from '../analyses/analysis';
import { withDefaults } from '../analyses/settings';
import type { Dataset } from '../dataset/dataset';
import type { Problem } from '../dataset/input-error';
import { plainLoops } from '../models/hot-loops';
import type { JobSpec } from '../workers/engine';
import { withDataset } from '../workers/run-analysis';
import { problemFrom } from './notices';
import { questionPool } from './pools';
import { SceneContext } from './scene';
import { useWorkspace } from './workspace';

export interface PartReply<Answer> {
  /** While `pending`, the answer to the input before, if there was one under the same data and settings. */
  answer?: Answer;
  problem?: Problem;
  pending: boolean;
}

interface Reply {
  /** The data, the settings and the part. */
  topic: string;
  input: string;
  answer?: unknown;
  problem?: Problem;
}

const MOST_KEPT = 16;

/** Oldest first. */
const useReplies = create<{ replies: Reply[] }>(() => ({ replies: [] }));

function replyTo(replies: Reply[], topic: string, input: string): Reply | undefined {
  return replies.findLast((reply) => reply.topic === topic && reply.input === input);
}

/** A view that is rendered out of sight cannot come back for an answer, and a part is a moment's work. */
function replyAtOnce<Answer>(
  dataset: Dataset,
  analysis: Analysis,
  settings: Settings,
  name: string,
  question: unknown,
): PartReply<Answer> {
  try {
    const { parts } = analysis.prepare(dataset, withDefaults(analysis, settings));
    return { answer: parts?.[name](question as never, plainLoops) as Answer, pending: false };
  } catch (error) {
    return { problem: problemFrom(error, analysis.label), pending: false };
  }
}

/** One of an analysis's `parts` on the open dataset, from a worker that no history keeps busy. */
export function usePart<Answer>(
  analysis: Analysis,
  settings: Settings,
  name: string,
  question: unknown,
): PartReply<Answer> {
  const scene = useContext(SceneContext);
  const dataset = useWorkspace((state) => state.open?.dataset);
  const data = useWorkspace((state) => state.open?.key);
  const spec = JSON.stringify({ analysis: analysis.id, settings: withDefaults(analysis, settings) } satisfies JobSpec);
  const [topic, input] = [[data, spec, name].join(' '), JSON.stringify(question)];
  useEffect(() => {
    const publish = (reply: Pick<Reply, 'answer' | 'problem'>): void =>
      useReplies.setState(({ replies }) => {
        const same = replyTo(replies, topic, input);
        return {
          replies: [...replies.filter((each) => each !== same).slice(1 - MOST_KEPT), { topic, input, ...reply }],
        };
      });
    const { answer: known } = replyTo(useReplies.getState().replies, topic, input) ?? {};
    if (known || !dataset) return void (known && publish({ answer: known }));
    const abort = new AbortController();
    questionPool
      .run(
        withDataset(dataset, (worker) => worker.part(JSON.parse(spec), name, JSON.parse(input))),
        abort.signal,
      )
      .then(
        (answer) => publish({ answer }),
        (error: unknown) => abort.signal.aborted || publish({ problem: problemFrom(error, analysis.label) }),
      );
    return () => abort.abort();
  }, [dataset, analysis, spec, name, topic, input]);
  const shown = useReplies(
    ({ replies }) => replyTo(replies, topic, input) ?? replies.findLast((each) => each.topic === topic && each.answer),
  );
  if (scene && dataset) return replyAtOnce(dataset, analysis, settings, name, question);
  return { answer: shown?.answer as Answer | undefined, problem: shown?.problem, pending: shown?.input !== input };
}
