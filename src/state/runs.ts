import { use, useContext, useEffect, useMemo } from 'react';
import { create } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import type { Analysis, Settings } from '../analyses/analysis';
import { analysisNamed } from '../analyses/registry';
import type { Results } from '../analyses/results';
import { withDefaults } from '../analyses/settings';
import { isSketched } from '../analyses/sketch';
import type { Dataset } from '../dataset/dataset';
import { InputError, type Outcome, type Problem } from '../dataset/input-error';
import { type OpenProject, obstaclesOf } from '../project/project';
import type { JobSpec } from '../workers/engine';
import { SLOW_NOTICE } from '../workers/kernel-use';
import { type RunRequest, runAnalysis } from '../workers/run-analysis';
import { readResults, writeResults } from './cache';
import { usePlace } from './navigation';
import { notifyOnce, problemFrom } from './notices';
import { ENGINE_ID, enginePool, sizeEnginePool } from './pools';
import { SceneContext } from './scene';
import type { Place } from './url-codec';
import { useWorkspace } from './workspace';

export interface Run {
  status: 'running' | 'done' | 'stopped' | 'failed';
  results?: Results;
  problem?: Problem;
}

interface Order {
  /** Names the data, the settings and the engine, so that results can never show under other ones. */
  key: string;
  project: string;
  request: RunRequest;
}

/** In the order of last use. */
const useStore = create<{ runs: ReadonlyMap<string, Run> }>(() => ({ runs: new Map() }));
const watchers = new Map<string, number>();
const aborts = new Map<string, AbortController>();

const IDLE_BYTES = 80 * 2 ** 20;
/** Every redraw takes a core from the simulation. */
const REDRAW_MS = 1500;

/** A sketch is mostly whole before this, and is then drawn only once. */
const SKETCH_PATIENCE_MS = 2500;

/** About what the charts in sight take to draw, one after the other. */
const DRAWING_MS = 200;

/** Ends once new results are drawn; in a hidden tab, which draws nothing, at once. */
function painted(): Promise<unknown> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(resolve, DRAWING_MS)));
    setTimeout(resolve, document.hidden ? 0 : REDRAW_MS);
  });
}

const bytesOf = ({ results }: Run): number => (results ? 16 * results.columns.length * results.dates.length : 0);

function publish(key: string, run: Run): void {
  const runs = new Map(useStore.getState().runs);
  runs.delete(key);
  runs.set(key, run);
  let idle = 0;
  for (const [other, each] of [...runs].reverse()) {
    if (watchers.has(other)) continue;
    idle += bytesOf(each);
    if (idle > IDLE_BYTES) runs.delete(other);
  }
  useStore.setState({ runs });
}

async function compute({ key, project, request }: Order): Promise<void> {
  let results = useStore.getState().runs.get(key)?.results;
  const abort = new AbortController();
  aborts.set(key, abort);
  const report = (run: Run): void => {
    if (aborts.get(key) === abort) publish(key, run);
  };
  let [drawnAt, drafted] = [performance.now(), false];
  let drawing: Promise<unknown> | undefined;
  function onProgress(latest: Results): void {
    results = latest;
    if (latest.warnings.includes(SLOW_NOTICE)) notifyOnce(SLOW_NOTICE, 'info');
    const whole = isSketched(latest);
    if (
      whole === drafted &&
      performance.now() - drawnAt < (whole || latest.progress !== undefined ? REDRAW_MS : SKETCH_PATIENCE_MS)
    )
      return;
    [drawnAt, drafted] = [performance.now(), whole];
    drawing = painted();
    report({ status: 'running', results });
  }
  report({ status: 'running', results });
  try {
    const stored = await readResults(project, key);
    const { asOf, period } = usePlace.getState();
    const options = {
      signal: abort.signal,
      onProgress,
      draftFirst: true,
      rest: () => drawing,
      focus: asOf ?? period.to,
      resume: results,
    };
    sizeEnginePool(request.dataset);
    results = stored ?? (await runAnalysis(enginePool, request, options));
    report({ status: 'done', results });
    if (!stored) void writeResults(project, key, results);
  } catch (error) {
    report(
      abort.signal.aborted
        ? { status: 'stopped', results }
        : { status: 'failed', problem: problemFrom(error, 'The simulation') },
    );
  } finally {
    if (aborts.get(key) === abort) aborts.delete(key);
  }
}

function ensure(order: Order): void {
  const running = aborts.get(order.key)?.signal.aborted === false;
  if (!running && useStore.getState().runs.get(order.key)?.status !== 'done') void compute(order);
}

/** A run goes on while something shows it, and keeps what it has got when nothing does. */
function watch(order: Order): () => void {
  const { key } = order;
  watchers.set(key, (watchers.get(key) ?? 0) + 1);
  if (watchers.get(key) === 1) ensure(order);
  return () => {
    const left = (watchers.get(key) ?? 1) - 1;
    if (left > 0) return void watchers.set(key, left);
    watchers.delete(key);
    aborts.get(key)?.abort();
  };
}

export interface RunHandle extends Run {
  stop(): void;
  resume(): void;
}

export interface Wish {
  analysis: Analysis;
  /** Lie over the address's settings. */
  overrides?: Settings;
}

export function specOf({ analysis, overrides }: Wish, changed: Place['settings']): JobSpec {
  return { analysis: analysis.id, settings: withDefaults(analysis, { ...changed[analysis.id], ...overrides }) };
}

function orderOf(spec: JobSpec, dataset: Dataset, project: string, data: string | undefined): Order {
  return { key: [ENGINE_ID, JSON.stringify(spec), data].join(' '), project, request: { ...spec, dataset } };
}

/** A run's results once it is done. It is the run that the views share, and waits while the user has it stopped. */
export function finishedRun(
  spec: JobSpec,
  { project, key }: OpenProject,
  dataset: Dataset,
  signal: AbortSignal,
): Promise<Results> {
  const order = orderOf(spec, dataset, project.id, key);
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const release = watch(order);
    const unsubscribe = useStore.subscribe(check);
    signal.addEventListener('abort', check);
    check();
    function check(): void {
      const { status, results, problem } = useStore.getState().runs.get(order.key) ?? {};
      if (signal.aborted) reject(signal.reason);
      else if (problem) reject(new InputError(problem));
      else if (status === 'done' && results) resolve(results);
      else return;
      signal.removeEventListener('abort', check);
      unsubscribe();
      release();
    }
  });
}

const nothing = (): void => undefined;

function handleOf({ value: results, problem }: Outcome<Results>): RunHandle {
  return { status: problem ? 'failed' : 'done', results, problem, stop: nothing, resume: nothing };
}

/** Analyses of the open dataset. There is no run while the data has open questions or lacks a table. */
export function useRuns(wishes: Wish[]): (RunHandle | undefined)[] {
  const scene = useContext(SceneContext);
  const open = useWorkspace((state) => state.open);
  const changed = usePlace((place) => place.settings);
  const written = JSON.stringify(wishes.map((wish) => specOf(wish, changed)));
  const dataset = open && obstaclesOf(open.project.reading).length === 0 ? open.dataset : undefined;
  const [project, data] = [open?.project.id, open?.key];
  const orders = useMemo(
    () =>
      (JSON.parse(written) as JobSpec[]).map((spec) =>
        dataset && project !== undefined && analysisNamed(spec.analysis).lacks(dataset).length === 0
          ? orderOf(spec, dataset, project, data)
          : undefined,
      ),
    [dataset, project, data, written],
  );
  useEffect(() => {
    const releases = orders.map((order) => order && watch(order));
    return () => {
      for (const release of releases) release?.();
    };
  }, [orders]);
  const states = useStore(useShallow(({ runs }) => orders.map((order) => order && runs.get(order.key))));
  const handles = useMemo(
    () =>
      orders.map(
        (order, i): RunHandle | undefined =>
          order && {
            status: 'running',
            ...states[i],
            stop: () => aborts.get(order.key)?.abort(),
            resume: () => ensure(order),
          },
      ),
    [orders, states],
  );
  if (!scene) return handles;
  return wishes.map((wish, i) => orders[i] && handleOf(use(scene.supply.results(specOf(wish, changed)))));
}
