import type { Analysis, Batch, Batching, Fits, Fitting, Spreading } from '../analyses/analysis';
import { frameExplainer, thinFrom } from '../analyses/checks-behind';
import { analysisNamed } from '../analyses/registry';
import type { FittedModel, Results } from '../analyses/results';
import { isInSketch } from '../analyses/sketch';
import { chunks } from '../basics/collections';
import { type Day, inPeriod, isoDay, type Period } from '../dataset/calendar';
import type { Dataset } from '../dataset/dataset';
import { InputError } from '../dataset/input-error';
import type { Engine, JobSpec } from './engine';
import { SLOW_NOTICE, usesKernels } from './kernel-use';
import { FIRST_WORKERS, type Task, type WorkerPool } from './pool';
import { recentMemory } from './recent';
import { spreadDate } from './spread-date';
import { withDataset } from './with-dataset';

export interface RunRequest extends JobSpec {
  dataset: Dataset;
  /** The dates to report. It changes no figure. */
  period?: Period;
}

export interface RunOptions {
  signal?: AbortSignal;
  /** Gets the results as they stand, first with no frames. */
  onProgress?: (results: Results) => void;
  /** Drafts the history's shape before it computes any date in full. */
  draftFirst?: boolean;
  /** No dates are begun before what this returns has ended, which leaves the page a core to draw on. */
  rest?: () => Promise<unknown> | undefined;
  /** The date to compute first; its neighbours follow. The last by default. */
  focus?: Day;
  /** What an earlier run of the same request got done. */
  resume?: Results;
}

/** Small enough to cancel at once and to keep every worker busy to the end. */
const DATES_PER_TASK = 4;
const DRAFTS_PER_TASK = 6;
const CLOSED_FORM_DATES_PER_TASK = 600;
const FITS_PER_TASK = 4;
/** How many choices of the settings keep their fits or batches, for each dataset. */
const KEPT_FITS = 8;

/**
 * A small system's drafts take less than a new worker's warming up, and the compiler and the page need cores too.
 * So up to this many firms, half of the workers draft.
 */
const SMALL_SYSTEM = 400;

const fitMemory = recentMemory<string, unknown>(KEPT_FITS);
const batchMemory = recentMemory<string, Batch>(KEPT_FITS);

/** Runs with the same values of these settings share their fits or batches, finished or not. */
function sharedKey({ analysis, settings }: RunRequest, names: string[]): string {
  return JSON.stringify([analysis, ...names.map((name) => settings[name])]);
}

/** The positions to draft and those to compute in full, each outwards from the focus, in tasks. */
function dateTasks(
  { closedForm }: Analysis,
  { dates, frames }: Results,
  options: RunOptions,
): [number[][], number[][]] {
  const focus = options.focus ?? dates[dates.length - 1];
  const order = [...dates.keys()].sort((a, b) => Math.abs(dates[a] - focus) - Math.abs(dates[b] - focus));
  const lacking = order.filter((t) => frames[t]?.draft ?? true);
  if (closedForm) return [[], chunks(lacking, CLOSED_FORM_DATES_PER_TASK)];
  const drafts = options.draftFirst
    ? order.filter((t) => !frames[t] && (t === order[0] || isInSketch(t, dates.length)))
    : [];
  return [chunks(drafts, DRAFTS_PER_TASK), chunks(lacking, DATES_PER_TASK)];
}

/** In the order of their dates, whenever they arrived. */
function withModels({ models = [] }: Results, more: FittedModel[]): FittedModel[] {
  return [...models, ...more].sort(({ until: a = '' }, { until: b = '' }) => +(a > b) - +(a < b));
}

async function emptyResults(
  pool: WorkerPool<Engine>,
  request: RunRequest,
  crew: number,
  signal: AbortSignal,
): Promise<Results> {
  const { dataset, analysis, settings, period = {} } = request;
  const { fitting, batching, spreading } = analysisNamed(analysis);
  // An outline prepares its worker for the dates, so where there are dates to share, the first workers prepare at once.
  const isShared = !fitting && !batching && !spreading && (period.from === undefined || period.from !== period.to);
  const task = withDataset(dataset, (worker) => worker.outline({ analysis, settings }));
  const outlines = Array.from({ length: isShared ? Math.min(crew, FIRST_WORKERS) : 1 }, () => pool.run(task, signal));
  // None may be under way when the run ends, or closing the pool would start it again.
  await Promise.allSettled(outlines);
  const outline = await outlines[0];
  const dates = outline.dates.filter((date) => inPeriod(date, period));
  const thin = thinFrom(dataset, { ...outline, analysis, settings });
  if (dates.length > 0)
    return {
      ...outline,
      analysis,
      settings,
      dates,
      frames: dates.map(() => undefined),
      ...(thin && { thinFrom: thin }),
    };
  throw new InputError({
    place: 'The reported period',
    cause: 'No result falls in it.',
    remedy: `Choose dates that take in one of the results' dates, which run from ${isoDay(outline.dates[0])} to ${isoDay(outline.dates[outline.dates.length - 1])}.`,
  });
}

/** Spreads an analysis's fits, and then its dates, over the pool. */
export async function runAnalysis(
  pool: WorkerPool<Engine>,
  request: RunRequest,
  options: RunOptions = {},
): Promise<Results> {
  const { dataset, analysis, period = {} } = request;
  const definition = analysisNamed(analysis);
  const settings =
    (definition.spreading ?? definition.batching)?.settingsFor(request.settings, period) ?? request.settings;
  const failure = new AbortController();
  const signal = AbortSignal.any([failure.signal, ...(options.signal ? [options.signal] : [])]);
  const isSmall = options.draftFirst && !definition.fitting && dataset.firms.length <= SMALL_SYSTEM;
  const drafters = isSmall ? Math.ceil(pool.size / 2) : pool.size;
  let results = options.resume ?? (await emptyResults(pool, { ...request, settings }, drafters, signal));

  const explained = frameExplainer(dataset, results);

  function report(latest: Results): void {
    results = latest;
    options.onProgress?.(results);
  }

  /** One worker can lack the kernels when the others have them, so each that simulates is asked. */
  function simulating<Result>(task: Task<Engine, Result>): Task<Engine, Result> {
    return withDataset(dataset, async (worker) => {
      if (!definition.closedForm && !(await usesKernels(worker)) && !results.warnings.includes(SLOW_NOTICE))
        results = { ...results, warnings: [...results.warnings, SLOW_NOTICE] };
      return task(worker);
    });
  }

  async function finish(tasks: Promise<void>[]): Promise<void> {
    await Promise.all(tasks.map((task) => task.catch((error: unknown) => failure.abort(error))));
    signal.throwIfAborted();
  }

  async function fitAll(fitting: Fitting): Promise<Fits> {
    const known = fitMemory(dataset, sharedKey(request, fitting.settings));
    const subjects = fitting.subjects(dataset, settings);
    const lacking = (): string[] => subjects.filter((subject) => !known.has(subject));
    const reportShare = (): void => report({ ...results, progress: 1 - lacking().length / subjects.length });
    if (lacking().length > 0) reportShare();
    await finish(
      chunks(lacking(), FITS_PER_TASK).map(async (some) => {
        const fit = withDataset(dataset, (worker) => worker.fit({ analysis, settings }, some));
        for (const [subject, each] of await pool.run(fit, signal)) known.set(subject, each);
        reportShare();
      }),
    );
    const fits = new Map(subjects.map((subject) => [subject, known.get(subject)]));
    const { models, warnings } = fitting.describe(fits, settings);
    const { progress: _, ...fitted } = results;
    report(fitted.models ? fitted : { ...fitted, models, warnings: [...warnings, ...fitted.warnings] });
    return fits;
  }

  async function spreadEach({ stages }: Spreading): Promise<Results> {
    const run = (name: string, input: unknown): Promise<unknown> => {
      const part = simulating((worker) => worker.part({ analysis, settings }, name, input));
      const answer = pool.run(part, signal);
      answer.catch((error: unknown) => failure.abort(error));
      return answer;
    };
    const onShare = (share: number): void =>
      report({ ...results, progress: (results.frames.filter(Boolean).length + share) / results.dates.length });
    onShare(0);
    for (const t of dateTasks(definition, results, options)[1].flat()) {
      const crew = { dataset, analysis, signal, run, onShare };
      const { frame, models, traces } = await spreadDate(stages(results.dates[t], settings), crew);
      report({
        ...results,
        frames: results.frames.with(t, explained(frame)),
        models: withModels(results, models),
        ...(results.dates.length === 1 && { traces }),
      });
    }
    const { progress: _, ...finished } = results;
    report(finished);
    return results;
  }

  async function computeBatches({ batchOf, dateSettings, summarise }: Batching): Promise<Results> {
    const lacking = dateTasks(definition, results, options)[1].flat();
    if (lacking.length === 0 && results.progress === undefined) return results;
    const names = Object.keys(settings).filter((name) => !dateSettings.includes(name));
    const known = batchMemory(dataset, sharedKey(request, names));
    const reportShare = (latest: Results): void =>
      report({ ...latest, progress: latest.frames.filter(Boolean).length / latest.dates.length });

    async function fill(batch: number): Promise<void> {
      const dates = results.dates.filter((date) => batchOf(date) === batch);
      let arrived = known.get(String(batch));
      if (!arrived || dates.some((day) => !arrived?.frames.some(({ date }) => date === day))) {
        const task = withDataset(dataset, (worker) => worker.batch({ analysis, settings }, dates));
        arrived = await pool.run(task, signal);
        known.set(String(batch), arrived);
      }
      const byDate = new Map(arrived.frames.map((frame) => [frame.date, explained(frame)]));
      const frames = results.frames.map((frame, t) => frame ?? byDate.get(results.dates[t]));
      reportShare({ ...results, frames, models: withModels(results, arrived.models) });
    }

    reportShare(results);
    await finish([...new Set(lacking.map((t) => batchOf(results.dates[t])))].map(fill));
    const { progress: _, ...finished } = results;
    report({ ...finished, models: [...summarise(finished).models, ...(finished.models ?? [])] });
    return results;
  }

  if (definition.batching) return computeBatches(definition.batching);
  if (definition.spreading) return spreadEach(definition.spreading);
  const fits = definition.fitting && (await fitAll(definition.fitting));
  if (!fits) report(results);

  const aborted = new Promise((resolve) => signal.addEventListener('abort', resolve));
  const rested = (): Promise<unknown> => Promise.race([options.rest?.(), aborted]);

  async function compute(positions: number[], draft: boolean): Promise<void> {
    const dates = positions.map((t) => results.dates[t]);
    const task = simulating((worker) => worker.compute({ analysis, settings }, dates, draft, fits));
    const arrived = await pool.run((worker) => rested().then(() => task(worker)), signal);
    const frames = results.frames.slice();
    positions.forEach((t, i) => {
      // A draft that was overtaken by the full figure is dropped.
      if (!draft || !frames[t]) frames[t] = explained(arrived[i]);
    });
    report({ ...results, frames });
  }

  const [drafts, full] = dateTasks(definition, results, options);
  const waiting = drafts.values();
  await finish(
    Array.from({ length: drafters }, async () => {
      for (const each of waiting) await compute(each, true);
    }),
  );
  // New workers would start before their first task rests.
  await rested();
  await finish(full.map((each) => compute(each, false)));
  return results;
}
