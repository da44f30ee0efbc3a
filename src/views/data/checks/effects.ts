import { useEffect, useEffectEvent, useState } from 'react';
import { concerns } from '../../../analyses/checks-behind';
import { seriesOf, systemColumn } from '../../../analyses/results';
import { withDefaults } from '../../../analyses/settings';
import { writeDay, writerFor } from '../../../charts/format';
import { type AnsweredCheck, isBlocking } from '../../../checks/answers';
import { type Day, weekEnding } from '../../../dataset/calendar';
import type { Dataset } from '../../../dataset/dataset';
import { editedDataset, type OpenProject } from '../../../project/project';
import { PAGE_SETTINGS } from '../../../state/histories';
import { usePlace } from '../../../state/navigation';
import { questionPool } from '../../../state/pools';
import type { Place } from '../../../state/url-codec';
import { runAnalysis } from '../../../workers/run-analysis';
import { type Lead, leadFor, levelOf } from '../../exploring/leads';

/** What a kind of check does to a headline figure. */
export interface Effect {
  text: string;
  /** The change over the larger of the two figures, from 0 to 1. */
  size: number;
}

/** Each takes two runs of one week. */
const MOST_MEASURED = 8;
/** A measure with fitted models fits every firm for each run. */
const MOST_FITTED_FIRMS = 60;

export const kindKey = ([{ code, table, severity, state }]: AnsweredCheck[]): string =>
  [code, table, severity, state].join();

/** The last week that the check concerns, among those that have results. */
function weekFor(
  check: AnsweredCheck,
  { tables, treatment }: Dataset,
  lead: Lead,
  settings: Record<string, unknown>,
): Day {
  const [main] = lead.analysis.tables(settings);
  const dates = (main === 'cds' ? tables.cds : tables.indices)?.dates ?? [];
  const first = weekEnding(dates[0]) + 7 * Number(settings.window ?? 9);
  const last = weekEnding(
    Math.min(dates[dates.length - 1], (treatment?.thinFrom?.[main] ?? Number.POSITIVE_INFINITY) - 7),
  );
  // A repair of the earlier prices changes one return: that into the day after them.
  const day = check.code === 'split' || check.code === 'price-unit' ? check.to + 7 : check.to;
  return Math.min(last, Math.max(first, weekEnding(day)));
}

/** The leading figure with these values as they are and as repaired, the other blocking checks being repaired. */
async function effectOf(
  kind: AnsweredCheck[],
  { project, checks, dataset }: OpenProject,
  place: Pick<Place, 'settings' | 'options'>,
  signal: AbortSignal,
): Promise<Effect | undefined> {
  const { lead: leading, possible } = leadFor(dataset, place.options.lead);
  const settingsOf = ({ analysis }: Lead): Record<string, unknown> =>
    withDefaults(analysis, { ...place.settings[analysis.id], ...PAGE_SETTINGS[analysis.id] });
  const lead = [leading, ...possible].find((each) => concerns(kind[0], each.analysis.tables(settingsOf(each))));
  if (!dataset || !lead || !kind[0].repair || kind[0].code === 'thin-end') return undefined;
  if (lead.analysis.fitting && dataset.firms.length > MOST_FITTED_FIRMS) return undefined;
  const [settings, metric, own] = [settingsOf(lead), levelOf(lead), new Set(kind)];
  const week = weekFor(kind[0], dataset, lead, settings);

  async function figureIf(state: 'ignored' | 'repaired'): Promise<number> {
    const answered = checks.map((check) =>
      own.has(check) ? { ...check, state } : isBlocking(check) ? { ...check, state: 'repaired' as const } : check,
    );
    const request = { analysis: (lead as Lead).analysis.id, settings, period: { from: week, to: week } };
    const results = await runAnalysis(
      questionPool,
      { ...request, dataset: editedDataset(project, answered) as Dataset },
      { signal },
    );
    return seriesOf(results, systemColumn(metric)).values[0];
  }
  const [before, after] = [await figureIf('ignored'), await figureIf('repaired')];
  if (Number.isNaN(before) && Number.isNaN(after)) return undefined;
  const { text } = writerFor(lead.analysis.metrics.find(({ id }) => id === metric)?.unit ?? 'ratio', dataset);
  const [asRead, repaired] = [before, after].map((value) => (Number.isNaN(value) ? 'no result' : text(value)));
  const figures =
    asRead === repaired ? `${asRead} either way` : `${asRead} with these values, ${repaired} once repaired`;
  const size = Number.isNaN(before + after)
    ? 1
    : Math.abs(after - before) / Math.max(Math.abs(before), Math.abs(after)) || 0;
  return { text: `${lead.label} in the week to ${writeDay(week)}: ${figures}.`, size };
}

/** By `kindKey`. They arrive together, so that the list is put in their order only once. */
export function useEffects(open: OpenProject, kinds: AnsweredCheck[][]): ReadonlyMap<string, Effect> | undefined {
  const settings = usePlace((place) => place.settings);
  const lead = usePlace((place) => place.options.lead);
  const key = JSON.stringify([open.key, settings, lead, kinds.map((kind) => [kindKey(kind), kind.length])]);
  const [measured, setMeasured] = useState<{ key: string; effects: Map<string, Effect> }>();
  const measure = useEffectEvent(async (signal: AbortSignal): Promise<void> => {
    const effects = new Map<string, Effect>();
    for (const kind of kinds.slice(0, MOST_MEASURED)) {
      // Where a figure cannot be had, the check still stands with its own evidence.
      const effect = await effectOf(kind, open, { settings, options: { lead } }, signal).catch(() => undefined);
      if (signal.aborted) return;
      if (effect) effects.set(kindKey(kind), effect);
    }
    setMeasured({ key, effects });
  });
  useEffect(() => {
    const abort = new AbortController();
    if (key) void measure(abort.signal);
    return () => abort.abort();
  }, [key]);
  return measured?.key === key ? measured.effects : undefined;
}
