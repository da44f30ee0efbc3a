import { use, useContext, useEffect, useMemo } from 'react';
import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { dip } from '../analyses/dip';
import { withDefaults } from '../analyses/settings';
import type { Answer, Question } from '../analyses/what-if/questions';
import type { Problem } from '../dataset/input-error';
import { withDataset } from '../workers/run-analysis';
import { usePlace } from './navigation';
import { problemFrom } from './notices';
import { questionPool } from './pools';
import { SceneContext } from './scene';
import { useWorkspace } from './workspace';

/** Empty while the question is being simulated. */
export interface Reply<Asked extends Question> {
  answer?: Answer<Asked>;
  problem?: Problem;
}

const MOST_KEPT = 200;
const PENDING = {};

/** By data, settings and question, oldest first. */
const useReplies = create<{ replies: ReadonlyMap<string, Reply<Question>> }>(() => ({ replies: new Map() }));

function publish(key: string, reply: Reply<Question>): void {
  useReplies.setState(({ replies }) => ({ replies: new Map([...replies].slice(-MOST_KEPT)).set(key, reply) }));
}

/** What-ifs and attributions on the open dataset, at the address's settings. They are answered in the order given. */
export function useAnswers<Asked extends Question>(questions: Asked[]): Reply<Asked>[] {
  const scene = useContext(SceneContext);
  const dataset = useWorkspace((state) => state.open?.dataset);
  const data = useWorkspace((state) => state.open?.key);
  const changed = usePlace((place) => place.settings[dip.id]);
  const written = JSON.stringify(questions);
  const asked = useMemo(
    () =>
      (JSON.parse(written) as Asked[]).map((question) => ({
        question,
        key: JSON.stringify([data, changed, question]),
      })),
    [written, data, changed],
  );
  useEffect(() => {
    if (!dataset) return undefined;
    const abort = new AbortController();
    const settings = withDefaults(dip, changed ?? {});
    for (const [key, question] of new Map(asked.map(({ key, question }) => [key, question]))) {
      const known = useReplies.getState().replies.get(key);
      if (known?.answer) continue;
      questionPool
        .run(
          withDataset<Answer<Question>>(dataset, (worker) => worker.answer(settings, question)),
          abort.signal,
        )
        .then(
          (answer) => publish(key, { answer }),
          (error: unknown) => abort.signal.aborted || publish(key, { problem: problemFrom(error, 'The simulation') }),
        );
    }
    return () => abort.abort();
  }, [dataset, changed, asked]);
  const live = useReplies(
    useShallow(({ replies }) => asked.map(({ key }) => (replies.get(key) ?? PENDING) as Reply<Asked>)),
  );
  if (!scene) return live;
  return questions.map((question) => {
    const { value: answer, problem } = use(scene.supply.answer(withDefaults(dip, changed ?? {}), question));
    return { answer, problem };
  });
}
