import { useEffect, useEffectEvent, useState } from 'react';
import { seriesOf, systemColumn } from '../../../analyses/results';
import { withDefaults } from '../../../analyses/settings';
import { writeDay, writerFor } from '../../../charts/format';
import { type AnsweredCheck, isBlocking, isStaleSpread } from '../../../checks/answers';
import { type Day, inPeriod, weekEnding } from '../../../dataset/calendar';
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

/** The as-of week if the check concerns it, or else the last that it does, among those that have results. */
function weekFor(
  check: AnsweredCheck,
  { tables, treatment }: Dataset,
  lead: Lead,
  settings: Record<string, unknown>,
  asOf?: Day,
): Day {
  const [main] = lead.analysis.tables(settings);
  const dates = (main === 'cds' ? tables.cds : tables.indices)?.dates ?? [];
  const first = weekEnding(dates[0]) + 7 * Number(settings.window ?? 9);
  const last = weekEnding(
    Math.min(dates[dates.length - 1], (treatment?.thinFrom?.[main] ?? Number.POSITIVE_INFINITY) - 7),
  );
  // A repair of the earlier prices changes one return: that into the day after them.
  const isStep = check.code === 'split' || check.code === 'price-unit';
  // A stretch may end in mid-week, and the rest of that week would then hide it.
  const end = isStep ? check.to + 7 : Math.max(check.from, check.to - 6);
  const day = !isStep && asOf !== undefined && inPeriod(asOf, check) ? asOf : end;
  return Math.min(last, Math.max(first, weekEnding(day)));
}

/** The leading figure with these values as they are and as repaired, the other blocking checks being repaired. */
async function effectOf(
  kind: AnsweredCheck[],
  { project, checks }: OpenProject,
  place: Pick<Place, 'settings' | 'options' | 'asOf'>,
  signal: AbortSignal,
): Promise<Effect | undefined> {
  const own = new Set(kind);
  const datasetIf = (state: 'ignored' | 'repaired'): Dataset =>
    editedDataset(
      project,
      checks.map((check) =>
        own.has(check) ? { ...check, state } : isBlocking(check) ? { ...check, state: 'repaired' } : check,
      ),
    ) as Dataset;
  if (!kind[0].repair || kind[0].code === 'thin-end') return undefined;
  const dataset = datasetIf('repaired');
  const { lead: leading, possible } = leadFor(dataset, place.options.lead);
  const settingsOf = ({ analysis }: Lead): Record<string, unknown> =>
    withDefaults(analysis, { ...place.settings[analysis.id], ...PAGE_SETTINGS[analysis.id] });
  const lead = [leading, ...possible].find((each) => each.analysis.tables(settingsOf(each)).includes(kind[0].table));
  if (!lead || (lead.analysis.fitting && dataset.firms.length > MOST_FITTED_FIRMS)) return undefined;
  const [settings, metric] = [settingsOf(lead), levelOf(lead)];
  const week = weekFor(kind[0], dataset, lead, settings, place.asOf);
  const request = { analysis: lead.analysis.id, settings, period: { from: week, to: week } };
  const figureOf = async (data: Dataset): Promise<number> =>
    seriesOf(await runAnalysis(questionPool, { ...request, dataset: data }, { signal }), systemColumn(metric))
      .values[0];
  const [before, after] = [await figureOf(datasetIf('ignored')), await figureOf(dataset)];
  if (Number.isNaN(before) && Number.isNaN(after)) return undefined;
  const { text } = writerFor(lead.analysis.metrics.find(({ id }) => id === metric)?.unit ?? 'ratio', dataset);
  const [asRead, repaired] = [before, after].map((value) => (Number.isNaN(value) ? 'no result' : text(value)));
  const isDropped = isStaleSpread(kind[0]);
  const figures =
    asRead === repaired
      ? `${asRead} either way`
      : `${asRead} with these values, ${repaired} ${isDropped ? 'without them, as now' : 'once repaired'}`;
  const size = Number.isNaN(before + after)
    ? 1
    : Math.abs(after - before) / Math.max(Math.abs(before), Math.abs(after)) || 0;
  return { text: `${lead.label} in the week to ${writeDay(week)}: ${figures}.`, size };
}

/** By `kindKey`. They arrive together, so that the list is put in their order only once. */
export function useEffects(open: OpenProject, kinds: AnsweredCheck[][]): ReadonlyMap<string, Effect> | undefined {
  const settings = usePlace((place) => place.settings);
  const lead = usePlace((place) => place.options.lead);
  const asOf = usePlace((place) => place.asOf);
  const key = JSON.stringify([open.key, settings, lead, asOf, kinds.map((kind) => [kindKey(kind), kind.length])]);
  const [measured, setMeasured] = useState<{ key: string; effects: Map<string, Effect> }>();
  const measure = useEffectEvent(async (signal: AbortSignal): Promise<void> => {
    const effects = new Map<string, Effect>();
    for (const kind of kinds.slice(0, MOST_MEASURED)) {
      // Where a figure cannot be had, the check still stands with its own evidence.
      const effect = await effectOf(kind, open, { settings, asOf, options: { lead } }, signal).catch(() => undefined);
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
