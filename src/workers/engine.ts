import { transfer } from 'comlink';
import type { Batch, Fits, Job, Settings } from '../analyses/analysis';
import { computationOf } from '../analyses/computations';
import type { DipSettings } from '../analyses/dip/settings';
import type { Inquiry, Reply } from '../analyses/drivers/inquiry';
import type { Metrics } from '../analyses/drivers/panel/variable';
import type { Frame, Outline } from '../analyses/results';
import type { Answer, Question } from '../analyses/what-if/questions';
import type { Study } from '../analyses/what-if/study';
import type { Day } from '../dataset/calendar';
import type { Dataset, TableName } from '../dataset/dataset';
import { simulateExample } from '../dataset/example';
import { loadHotLoops } from '../models/hot-loops';
import { sendingProblems } from './wire-error';

export interface JobSpec {
  analysis: string;
  /** Complete, with the defaults filled in. */
  settings: Settings;
}

export interface Engine {
  /** Simulates the example, and keeps it as `load` would. */
  example(): Promise<Dataset>;
  /** Keeps the dataset for the calls that follow. It comes without the `shared` tables, which the last one had too. */
  load(dataset: Dataset, shared: TableName[]): Promise<void>;
  /** False if the hot loops run as their TypeScript twins. */
  usesKernels(): Promise<boolean>;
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

  function keep(next: Dataset): Dataset {
    [dataset, prepared, fitter, studied] = [next, undefined, undefined, undefined];
    return next;
  }

  async function jobFor(spec: JobSpec, fits?: Fits): Promise<Job> {
    const [key, { prepare }] = [JSON.stringify([spec, fits !== undefined]), await computationOf(spec.analysis)];
    if (prepared?.key !== key) prepared = { key, job: prepare(loaded(), spec.settings, fits) };
    return prepared.job;
  }

  return {
    example: async () => keep(simulateExample()),
    load: async (next, shared) => {
      keep({
        ...next,
        tables: { ...next.tables, ...Object.fromEntries(shared.map((name) => [name, loaded().tables[name]])) },
      });
    },
    usesKernels: async () => (await hotLoops).simd,
    outline: sendingProblems(async (spec) => {
      const { dates, columns, warnings } = await jobFor(spec);
      return { dates, columns, warnings };
    }),
    fit: sendingProblems(async (spec, subjects) => {
      const [key, computation] = [JSON.stringify(spec), await computationOf(spec.analysis)];
      if (!computation.fitter) throw new Error(`The ${spec.analysis} analysis fits nothing.`);
      if (fitter?.key !== key) fitter = { key, fit: computation.fitter(loaded(), spec.settings) };
      const { fit } = fitter;
      return new Map(subjects.map((subject) => [subject, fit(subject)]));
    }),
    part: sendingProblems(async (spec, name, input) => {
      const loops = await hotLoops;
      const part = (await jobFor(spec)).parts?.[name];
      if (!part) throw new Error(`The ${spec.analysis} analysis has no part "${name}".`);
      return part(input as never, loops);
    }),
    batch: sendingProblems(async (spec, dates) => {
      const batch = (await jobFor(spec)).computeBatch?.(dates);
      if (!batch) throw new Error(`The ${spec.analysis} analysis has no batches.`);
      return batch;
    }),
    answer: sendingProblems(async (settings, question) => {
      const [key, loops] = [JSON.stringify(settings), await hotLoops];
      const [{ answer }, { studyOf }] = await Promise.all([
        import('../analyses/what-if/questions'),
        import('../analyses/what-if/study'),
      ]);
      if (studied?.key !== key) studied = { key, study: studyOf(loaded(), settings, loops) };
      return answer(studied.study, question);
    }),
    inquire: sendingProblems(async (inquiry, metrics) =>
      (await import('../analyses/drivers/inquiry')).inquire(loaded(), inquiry, metrics),
    ),
    compute: sendingProblems(async (spec, dates, draft, fits) => {
      const loops = await hotLoops;
      const job = await jobFor(spec, fits);
      const frames = dates.map((date) => job.compute(date, loops, draft));
      // Errors are copied, since a job with none gives all its frames the same array.
      return transfer(
        frames,
        frames.map(({ values }) => values.buffer),
      );
    }),
  };
}
