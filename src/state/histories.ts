import { useMemo } from 'react';
import type { Analysis, Settings } from '../analyses/analysis';
import { multifactor } from '../analyses/multifactor';
import { SERIES } from '../analyses/multifactor/settings';
import type { Results } from '../analyses/results';
import { withDefaults } from '../analyses/settings';
import { srisk } from '../analyses/srisk';
import { withCapitalSettings } from '../analyses/srisk/revalue';
import type { CapitalSettings } from '../analyses/srisk/settings';
import { within } from '../analyses/summaries/cross-section';
import type { Dataset } from '../dataset/dataset';
import type { Outcome } from '../dataset/input-error';
import { usePlace } from './navigation';
import { type RunHandle, specOf, useRuns, type Wish } from './runs';
import type { Scene } from './scene';
import { useWorkspace } from './workspace';

/** Settings that the page sets itself, by analysis. Its one as-of date is a week. */
export const PAGE_SETTINGS: Record<string, Settings> = {
  [srisk.id]: { frequency: 'weekly' },
  [multifactor.id]: { date: SERIES, shock: 'world' },
};

function capitalSettingsOf(changed: Settings = {}): CapitalSettings {
  const { capitalRatio, decline, separateAccounts, lrmes } = withDefaults(srisk, changed);
  return { capitalRatio, decline, separateAccounts, lrmes };
}

const DEFAULT_CAPITAL = capitalSettingsOf();

/** A fitted variance starts from the whole sample's, and takes about this long to forget it. */
const WARM_UP_WEEKS = 8;
const WARM_UP = `The first ${WARM_UP_WEEKS} weeks are not shown, as the models’ starting values still sway them.`;

/** Each run without its first weeks, and its latest revaluation, which all that show it share. */
const shown = new WeakMap<Results, { base: Results; key: string; results: Results }>();

function warmedUp(results: Results): Results {
  if (results.settings.estimation !== 'full' || results.dates.length <= WARM_UP_WEEKS) return results;
  return { ...within(results, { from: results.dates[WARM_UP_WEEKS] }), warnings: [...results.warnings, WARM_UP] };
}

function revalued(run: Results, dataset: Dataset, key: string): Results {
  const known = shown.get(run);
  if (known?.key === key) return known.results;
  const base = known?.base ?? warmedUp(run);
  const results = key === JSON.stringify(DEFAULT_CAPITAL) ? base : withCapitalSettings(base, dataset, JSON.parse(key));
  shown.set(run, { base, key, results });
  return results;
}

/** SRISK is run at its default capital settings and revalued afterwards, so that its sliders act at once. */
function asRun({ analysis, overrides }: Wish): Wish {
  return {
    analysis,
    overrides: { ...PAGE_SETTINGS[analysis.id], ...(analysis.id === srisk.id && DEFAULT_CAPITAL), ...overrides },
  };
}

/** Runs as the views show them. */
export function useHistories(wishes: Wish[]): (RunHandle | undefined)[] {
  const dataset = useWorkspace((state) => state.open?.dataset);
  const changed = usePlace((place) => place.settings[srisk.id]);
  const capital = useMemo(() => JSON.stringify(capitalSettingsOf(changed)), [changed]);
  const runs = useRuns(wishes.map(asRun));
  return useMemo(
    () =>
      runs.map((run) =>
        dataset && run?.results?.analysis === srisk.id
          ? { ...run, results: revalued(run.results, dataset, capital) }
          : run,
      ),
    [runs, dataset, capital],
  );
}

/** An analysis's finished results in a scene, as the views would show them. */
export async function historyIn({ place, supply }: Scene, analysis: Analysis): Promise<Outcome<Results>> {
  const outcome = await supply.results(specOf(asRun({ analysis }), place.settings));
  const { dataset } = supply.open;
  if (!dataset || outcome.value?.analysis !== srisk.id) return outcome;
  return { value: revalued(outcome.value, dataset, JSON.stringify(capitalSettingsOf(place.settings[srisk.id]))) };
}
