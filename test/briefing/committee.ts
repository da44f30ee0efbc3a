import { afterAll } from 'vitest';
import { day } from '../../src/dataset/calendar';
import type { Dataset } from '../../src/dataset/dataset';
import { fingerprint } from '../../src/dataset/fingerprint';
import { projectOf } from '../../src/project/project';
import { supplyOf } from '../../src/state/supply';
import { HOME, type Place } from '../../src/state/url-codec';
import { compose } from '../../src/views/briefing/compose';
import { standardPages } from '../../src/views/briefing/standard';
import { runAnalysis } from '../../src/workers/run-analysis';
import { localPool } from '../engine/local-pool';

/** Few scenarios, so that a history takes a second. */
export const QUICK: Place = { ...HOME, settings: { dip: { precision: 0.03 } } };

/** The figures of a dataset, as a briefing asks for them. */
export function supplyFor(dataset: Dataset) {
  const pool = localPool();
  afterAll(() => pool.close());
  return supplyOf({ project: projectOf(dataset), dataset, checks: [], key: 'test' }, dataset, {
    pool,
    run: (spec) => runAnalysis(pool, { ...spec, dataset }),
    fingerprint: async (data) => fingerprint(data),
  });
}

export function standardPack(supply: ReturnType<typeof supplyFor>, latest?: string) {
  const dataset = supply.open.dataset as Dataset;
  const briefing = { id: '', title: 'Risk <b>&</b> capital', pages: standardPages(dataset, QUICK) };
  return compose(briefing, supply, dataset, latest === undefined ? undefined : day(latest));
}
