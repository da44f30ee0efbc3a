import { transfer } from 'comlink';
import type { Batch, Fits, Job, Settings } from '../analyses/analysis';
import { computationOf } from '../analyses/computations';
import type { DipSettings } from '../analyses/dip/settings';
import type { Inquiry, Reply } from '../analyses/drivers/inquiry';
import type { Metrics } from '../analyses/drivers/panel/variable';
import { analysisNamed } from '../analyses/registry';
import type { Frame, Outline } from '../analyses/results';
import { type Answer, answer, type Question } from '../analyses/what-if/questions';
import { type Study, studyOf } from '../analyses/what-if/study';
import type { Day } from '../dataset/calendar';
import type { Dataset } from '../dataset/dataset';
import { simulateExample } from '../dataset/example';
import { loadHotLoops } from '../models/hot-loops';
import { sendingProblems } from './wire-error';

export interface JobSpec {
  analysis: string;
  /** Complete, with the defaults filled in. */
  settings: Settings;
}

export interface Engine {
  example(): Promise<Dataset>;
  /** Keeps the dataset for the calls that follow. */
  load(dataset: Dataset): Promise<void>;
  outline(spec: JobSpec): Promise<Outline>;
  fit(spec: JobSpec, subjects: string[]): Promise<Fits>;
  part(spec: JobSpec, name: string, input: unknown): Promise<unknown>;
  batch(spec: JobSpec, dates: Day[]): Promise<Batch>;
  compute(spec: JobSpec, dates: Day[], draft: boolean, fits?: Fits): Promise<Frame[]>;
  /** A what-if or an attribution, on the premium with these settings. */
  answer(settings: DipSettings, question: Question): Promise<Answer<Question>>;
  /** Regressions, or the table that they run on. */
  inquire(inquiry: Inquiry, metrics: Metrics): Promise<Reply<Inquiry>>;
}

const SLOW_NOTICE =
  'WebAssembly SIMD is not available here, so the simulation runs far slower and its last digits may differ.';

/** What a worker of the pool does, in the browser and in Node. */
export function createEngine(): Engine {
  const hotLoops = loadHotLoops();
  let dataset: Dataset | undefined;
  let prepared: { key: string; job: Job } | undefined;
  let fitter: { key: string; fit: (subject: string) => unknown } | undefined;
  let studied: { key: string; study: Study } | undefined;

  function loaded(): Dataset {
    if (!dataset) throw new Error('No dataset was loaded.');
    return dataset;
  }

  function jobFor(spec: JobSpec, fits?: Fits): Job {
    const key = JSON.stringify([spec, fits !== undefined]);
    if (prepared?.key !== key)
      prepared = { key, job: computationOf(spec.analysis).prepare(loaded(), spec.settings, fits) };
    return prepared.job;
  }

  return {
    example: async () => simulateExample(),
    load: async (next) => {
      [dataset, prepared, fitter, studied] = [next, undefined, undefined, undefined];
    },
    outline: sendingProblems(async (spec) => {
      const { dates, columns, warnings } = jobFor(spec);
      const { closedForm, batching } = analysisNamed(spec.analysis);
      // A batch is given no hot loops.
      const slow = !closedForm && !batching && !(await hotLoops).simd;
      return { dates, columns, warnings: slow ? [...warnings, SLOW_NOTICE] : warnings };
    }),
    fit: sendingProblems(async (spec, subjects) => {
      const [key, computation] = [JSON.stringify(spec), computationOf(spec.analysis)];
      if (!computation.fitter) throw new Error(`The ${spec.analysis} analysis fits nothing.`);
      if (fitter?.key !== key) fitter = { key, fit: computation.fitter(loaded(), spec.settings) };
      const { fit } = fitter;
      return new Map(subjects.map((subject) => [subject, fit(subject)]));
    }),
    part: sendingProblems(async (spec, name, input) => {
      const loops = await hotLoops;
      const part = jobFor(spec).parts?.[name];
      if (!part) throw new Error(`The ${spec.analysis} analysis has no part "${name}".`);
      return part(input as never, loops);
    }),
    batch: sendingProblems(async (spec, dates) => {
      const batch = jobFor(spec).computeBatch?.(dates);
      if (!batch) throw new Error(`The ${spec.analysis} analysis has no batches.`);
      return batch;
    }),
    answer: sendingProblems(async (settings, question) => {
      const [key, loops] = [JSON.stringify(settings), await hotLoops];
      if (studied?.key !== key) studied = { key, study: studyOf(loaded(), settings, loops) };
      return answer(studied.study, question);
    }),
    inquire: sendingProblems(async (inquiry, metrics) =>
      (await import('../analyses/drivers/inquiry')).inquire(loaded(), inquiry, metrics),
    ),
    compute: sendingProblems(async (spec, dates, draft, fits) => {
      const loops = await hotLoops;
      const job = jobFor(spec, fits);
      const frames = dates.map((date) => job.compute(date, loops, draft));
      // Errors are copied, since a job with none gives all its frames the same array.
      return transfer(
        frames,
        frames.map(({ values }) => values.buffer),
      );
    }),
  };
}
