import { useMemo } from 'react';
import { dip } from '../analyses/dip';
import type { DipSettings } from '../analyses/dip/settings';
import { withDefaults } from '../analyses/settings';
import type { Answer, Question } from '../analyses/what-if/questions';
import type { Problem } from '../dataset/input-error';
import { usePlace } from './navigation';
import { useReplies } from './replies';
import type { Call } from './scene';

/** Empty while the question is being simulated. */
export interface Reply<Asked extends Question> {
  answer?: Answer<Asked>;
  problem?: Problem;
}

export function callFor<Asked extends Question>(settings: DipSettings, question: Asked): Call<Answer<Asked>> {
  return { key: [settings, question], ask: (worker) => worker.answer(settings, question) as Promise<Answer<Asked>> };
}

/** What-ifs and attributions on the open dataset, at the address's settings. They are answered in the order given. */
export function useAnswers<Asked extends Question>(questions: Asked[]): Reply<Asked>[] {
  const changed = usePlace((place) => place.settings[dip.id]);
  const settings = useMemo(() => withDefaults(dip, changed ?? {}), [changed]);
  const replies = useReplies(questions.map((question) => callFor(settings, question)));
  return useMemo(() => replies.map(({ value, problem }) => ({ answer: value, problem })), [replies]);
}
