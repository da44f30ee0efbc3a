import type { Firm } from '../../dataset/dataset';
import { GROUP_LEVELS, groupOf, groupsAt } from '../../dataset/groups';
import { concentrationOf, stressedProbability } from '../../models/solvency/vasicek';
import { normalQuantile } from '../../numerics/normal';
import { sum } from '../../numerics/vectors';
import { type Column, type Level, metricPositions, type Results, SYSTEM } from '../results';
import type { SolvencyMetric } from './metrics';
import type { LossSettings } from './settings';

/** Where each metric of a firm or group stands among the columns. */
export type Places = Record<SolvencyMetric, number>;

export function placesOf(columns: Column[], level: Level, name: string): Places {
  return Object.fromEntries(metricPositions(columns, level, name) ?? []) as Places;
}

/** Completes a date's values that hold each firm's distance, correlation, liabilities and assets. */
export function capitalWriter(
  columns: Column[],
  firms: Firm[],
  { lgd, confidence }: LossSettings,
): (values: Float64Array) => void {
  const stress = normalQuantile(confidence);
  const places = firms.map(({ id }) => placesOf(columns, 'firm', id));
  const system = placesOf(columns, 'system', SYSTEM);
  const groups = GROUP_LEVELS.flatMap((level) =>
    groupsAt(firms, level).map((name) => ({
      own: placesOf(columns, level, name),
      members: places.filter((_, i) => groupOf(firms[i], level) === name),
    })),
  );
  return (values) => {
    const isIn = (at: Places): boolean => !Number.isNaN(values[at.distance]);
    const sample = places.filter(isIn);
    if (sample.length === 0) return;
    const concentration = concentrationOf(sample.map((at) => values[at.liabilities]));
    values[system.concentration] = concentration;
    for (const at of sample) {
      const obligor = { distance: values[at.distance], correlation: values[at.correlation], concentration };
      values[at.capital] = values[at.liabilities] * lgd * stressedProbability(obligor, stress);
      values[at.capital_to_assets] = values[at.capital] / values[at.assets];
    }
    for (const { own, members } of [{ own: system, members: places }, ...groups]) {
      const present = members.filter(isIn);
      if (present.length === 0) continue;
      for (const metric of ['capital', 'liabilities', 'assets'] as const)
        values[own[metric]] = sum(present.map((at) => values[at[metric]]));
      values[own.capital_to_assets] = values[own.capital] / values[own.assets];
      values[own.firms] = present.length;
    }
  };
}

/** The results that a run gives with these settings changed, to the last digit and with no fit. `firms` are the results' own, in their order. */
export function withLossSettings(results: Results, firms: Firm[], changed: LossSettings): Results {
  if (results.settings.lgd === changed.lgd && results.settings.confidence === changed.confidence) return results;
  const write = capitalWriter(results.columns, firms, changed);
  const frames = results.frames.map((frame) => {
    if (!frame) return undefined;
    const values = frame.values.slice();
    write(values);
    return { ...frame, values };
  });
  return { ...results, settings: { ...results.settings, lgd: changed.lgd, confidence: changed.confidence }, frames };
}
