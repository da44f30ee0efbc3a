import { type ReactElement, useMemo } from 'react';
import { monthOf } from '../../analyses/lcvar/book';
import { FAMILY_KEYS, FIRST_TREE, VINE } from '../../analyses/lcvar/fitted-models';
import type { FittedModel, Results } from '../../analyses/results';
import { PERCENT, writeDay, writeMonth } from '../../charts/format';
import { SERIES_COLORS } from '../../charts/groups';
import { spanningTree } from '../../charts/spanning-tree';
import { timeChart } from '../../charts/time-chart';
import { type Day, isoDay, parseIsoDay } from '../../dataset/calendar';
import { useExploration } from '../exploring/exploration';
import { Figure } from '../figures/Figure';
import { daysOf, type Forecasts, KINDS } from './forecasts';

const FAMILIES: Record<string, string> = {
  normal: 'Normal',
  t: 'Student t',
  clayton: 'Clayton',
  gumbel: 'Gumbel',
  joe: 'Joe',
};

/** The vine that a day's forecast was drawn from: the one fitted up to the eve of its month. */
function vineOn({ models = [], dates, frames }: Results, day: Day): FittedModel | undefined {
  const vine = models.findLast(({ model, until = '' }) => model === VINE && until < isoDay(day));
  const fitted = parseIsoDay(vine?.until ?? '') ?? Number.NaN;
  const isOwn = !dates.some((date) => date > fitted && monthOf(date) < monthOf(day));
  return isOwn && frames[dates.indexOf(day)] ? vine : undefined;
}

function whyNoVine({ settings, frames }: Results, waiting: string): string {
  if (settings.dependence === 'dcc') return 'DCC has no vine. Choose one of the vines above.';
  return frames.includes(undefined) ? waiting : 'There is no vine: it needs at least two series to join.';
}

const ABOUT = {
  label: 'the vine',
  explanation:
    'A vine joins the series in pairs. Its first tree holds the strongest links, and each later tree what is left of a pair’s dependence given others. Each pair has its own family of copula.',
  source: 'Dißmann, Brechmann, Czado and Kurowicka (2013); Patton (2006)',
  caveat: 'Families are chosen by AIC on one window. Between weakly linked series the choice is close to chance.',
};

export function FirstTree({ forecasts: { results, day, source, waiting } }: { forecasts: Forecasts }): ReactElement {
  const { firmOf } = useExploration();
  const until = vineOn(results, day)?.until;
  const chart = useMemo(() => {
    const pairs = (results.models ?? []).flatMap(({ model, pair, diagnostics, ...fit }) =>
      model === FIRST_TREE && fit.until === until && pair ? [{ ...pair, tau: diagnostics.tau }] : [],
    );
    if (pairs.length === 0) return whyNoVine(results, waiting);
    const ends = new Map(pairs.flatMap(({ between }) => between).map((end) => [JSON.stringify(end), end]));
    const kindOf = (series: string): (typeof KINDS)[number] => KINDS.find(({ kind }) => kind === series) ?? KINDS[0];
    const placeOf = (end: object): number => [...ends.keys()].indexOf(JSON.stringify(end));
    return spanningTree({
      nodes: [...ends.values()].map(({ firm, series }) => ({
        label: `${firmOf(firm).name}, ${kindOf(series).noun}`,
        color: kindOf(series).color,
      })),
      edges: pairs.map(({ between: [first, second], family, rotation, tau }) => ({
        ends: [placeOf(first), placeOf(second)],
        label: FAMILIES[family] + (rotation > 0 ? ` ${rotation}°` : ''),
        strength: tau,
      })),
      headings: ['Copula', 'Kendall’s τ'],
      legend: KINDS.filter(({ kind }) => [...ends.values()].some(({ series }) => series === kind)),
    });
  }, [results, until, firmOf, waiting]);
  const fitted = parseIsoDay(until ?? '');
  return (
    <Figure
      name="first-tree"
      title="The vine’s first tree"
      subtitle={`For ${writeMonth(day)}${fitted === undefined ? '' : `, fitted up to ${writeDay(fitted)}`}. Each series hangs from the one that it is paired with; a dashed link is negative`}
      about={ABOUT}
      {...{ chart, source }}
      provisional={false}
    />
  );
}

export function Families({
  forecasts: { results, day, source, provisional, waiting },
}: {
  forecasts: Forecasts;
}): ReactElement {
  const counts = useMemo(() => results.dates.map((date) => vineOn(results, date)?.diagnostics), [results]);
  const chart = useMemo(() => {
    if (!counts.some((each) => each?.pairs)) return whyNoVine(results, waiting);
    const series = FAMILY_KEYS.map((key, i) => ({
      label: key.replace(/^(rotated_)?(.*)/, (_, rotated, family) => FAMILIES[family] + (rotated ? ', rotated' : '')),
      color: SERIES_COLORS[i],
      values: Float64Array.from(counts, (each) => (each ? each[key] / each.pairs : Number.NaN)),
    }));
    return timeChart({ dates: results.dates, asOf: day, height: 320, writer: PERCENT, series, stacked: true, max: 1 });
  }, [results, counts, day, waiting]);
  return (
    <Figure
      name="copula-families"
      title="The families chosen"
      subtitle={`Share of the vine’s pair copulas, chosen anew each month, ${daysOf(results)}`}
      about={ABOUT}
      {...{ chart, source, provisional }}
      onPeriod={undefined}
    />
  );
}
