import type { SpreadDate, Stage } from '../analyses/analysis';
import type { Dataset } from '../dataset/dataset';
import { recentMemory } from './recent';

/** How many stages keep their answers, for each dataset. */
const KEPT_STAGES = 12;

/** By the position of their inputs, whether they have come or are awaited. */
type Answers = Map<number, Promise<unknown>>;

const rememberedAnswers = recentMemory<number, Promise<unknown>>(KEPT_STAGES);

export interface Crew {
  dataset: Dataset;
  analysis: string;
  signal: AbortSignal;
  /** Has a worker do one input of a part. */
  run(part: string, input: unknown): Promise<unknown>;
  /** Gets the share of the date that is done. */
  onShare(share: number): void;
}

/** Runs a date's stages in turn, and each one's inputs side by side. Runs that overlap share the stages with a key. */
export async function spreadDate(stages: Generator<Stage, SpreadDate, unknown[]>, crew: Crew): Promise<SpreadDate> {
  const { signal } = crew;
  signal.throwIfAborted();
  const finished = new AbortController();
  const cancelled = new Promise<never>((_, reject) =>
    signal.addEventListener('abort', () => reject(signal.reason), { signal: finished.signal }),
  );
  cancelled.catch(() => {});

  function answer(answers: Answers, i: number, start: () => Promise<unknown>): Promise<unknown> {
    const begun = answers.get(i);
    if (!begun) {
      const own = start();
      own.catch(() => answers.delete(i));
      answers.set(i, own);
      return own;
    }
    // The run that began it may be cancelled, and then this one takes it over.
    return Promise.race([begun, cancelled]).catch(() => {
      signal.throwIfAborted();
      return answer(answers, i, start);
    });
  }

  try {
    for (let [step, share] = [stages.next(), 0]; ; ) {
      if (step.done) return step.value;
      const { part, inputs, until, key } = step.value;
      const answers =
        key === undefined ? new Map() : rememberedAnswers(crew.dataset, `${crew.analysis} ${part} ${key}`);
      let left = inputs.length;
      const outcomes = await Promise.allSettled(
        inputs.map(async (input, i) => {
          const own = await answer(answers, i, () => crew.run(part, input));
          if (!signal.aborted) crew.onShare(until - ((until - share) * --left) / inputs.length);
          return own;
        }),
      );
      signal.throwIfAborted();
      const values = outcomes.map((outcome) => {
        if (outcome.status === 'rejected') throw outcome.reason;
        return outcome.value;
      });
      [step, share] = [stages.next(values), until];
    }
  } finally {
    finished.abort();
  }
}
