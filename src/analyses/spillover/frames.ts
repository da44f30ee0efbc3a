import type { Day } from '../../dataset/calendar';
import { STALE_DAYS } from '../../dataset/cleaning';
import {
  type Autoregression,
  type Degenerate,
  fitAutoregression,
  leastObservations,
} from '../../models/spillover/autoregression';
import { spilloverTable } from '../../models/spillover/decomposition';
import { stabilityOf } from '../../models/spillover/stability';
import { missing } from '../../numerics/vectors';
import type { Fits } from '../analysis';
import { type Column, columnIndex, type Frame, type Note, SYSTEM, systemColumn } from '../results';
import type { VolatilityFit } from './fits';
import type { Basket } from './members';
import { PAIR_METRICS, pairName, SPILLOVER_METRICS } from './metrics';
import type { SpilloverSettings } from './settings';

const FAULTS: Record<Degenerate['fault'], string> = {
  flat: 'is flat: its volatility does not move in the window',
  collinear: 'has a volatility that follows from the other series and its own past',
  exact: 'has no shocks: the past predicts its volatility exactly',
};

export function spilloverColumns(baskets: Basket[], level: SpilloverSettings['between']): Column[] {
  const names = baskets.map(({ name }) => name);
  const pairs = names.flatMap((source) =>
    names.flatMap((target) => (source === target ? [] : pairName(source, target))),
  );
  const own = SPILLOVER_METRICS.filter(({ id, levels }) => levels.includes(level) && !PAIR_METRICS.includes(id));
  return [
    ...SPILLOVER_METRICS.filter(({ levels }) => levels.includes('system')).map(({ id }) => systemColumn(id)),
    ...names.flatMap((name) => own.map(({ id }) => ({ level, name, metric: id }))),
    ...pairs.flatMap((name) => PAIR_METRICS.map((metric) => ({ level, name, metric }))),
  ];
}

export function tooShort(count: number, { window, lags }: SpilloverSettings): string {
  return `window of ${window} weeks is too short for ${count} series with ${lags} ${lags === 1 ? 'lag' : 'lags'}, which need ${leastObservations(count, lags)}`;
}

/** Gives the figures of the window that ends with a position among the open weeks. */
export function frameMaker(
  baskets: Basket[],
  columns: Column[],
  fits: Fits<VolatilityFit>,
  settings: SpilloverSettings,
): (date: Day, end: number) => Frame {
  const { between, window, lags, horizon } = settings;
  const errors = missing(columns.length);

  return (date, end) => {
    const notes: Note[] = [];
    const frame = { date, values: missing(columns.length), errors, notes, draft: false };
    const inWindow = (weekly: Float64Array): Float64Array => weekly.subarray(end + 1 - window, end + 1);
    function leaveOut({ name, label }: Basket, reason: string): void {
      notes.push(
        between === 'firm'
          ? { firm: name, text: `It ${reason}.` }
          : { text: `The VAR leaves out ${label}, as it ${reason}.` },
      );
    }
    function withoutResult(reason: string): Frame {
      notes.push({ text: `There is no result, as ${reason}.` });
      return frame;
    }

    const members = baskets.flatMap((basket) => {
      const fit = fits.get(basket.name) as VolatilityFit;
      const volatility = inWindow(fit.volatility);
      if (fit.failure) leaveOut(basket, fit.failure);
      else if (volatility.every(Number.isNaN)) leaveOut(basket, 'has no returns in the window');
      else if (volatility.some(Number.isNaN)) leaveOut(basket, 'has a gap: some weeks of the window have no return');
      else if (inWindow(fit.stale).some(Boolean))
        leaveOut(basket, `is flat: its price stands still for over ${STALE_DAYS} days in the window`);
      else return { ...basket, volatility };
      return [];
    });
    if (leastObservations(members.length, lags) > window && members.length > 1)
      return withoutResult(`the ${tooShort(members.length, settings)}`);
    let model: Autoregression | undefined;
    while (!model && members.length > 1) {
      const fit = fitAutoregression(
        members.map(({ volatility }) => volatility),
        lags,
      );
      if ('fault' in fit) leaveOut(members.splice(fit.series, 1)[0], FAULTS[fit.fault]);
      else model = fit;
    }
    if (!model) return withoutResult('fewer than two series are left');

    const { shares, fromOthers, toOthers, total } = spilloverTable(model, horizon);
    const { root, series } = stabilityOf(model);
    const explosive = `VAR is explosive, most of all in the volatility of ${members[series].label}`;
    if (!Number.isFinite(total)) return withoutResult(`the ${explosive}, and its forecasts overflow`);
    if (root >= 1)
      notes.push({
        text: `The ${explosive}. Shocks do not die out, so the shares hold for this horizon only, and who passes shocks to whom is unreliable.`,
      });

    function write(level: Column['level'], name: string, figures: Record<string, number>): void {
      for (const metric in figures)
        frame.values[columnIndex(columns, { level, name, metric }) as number] = figures[metric];
    }
    write('system', SYSTEM, { spillover: total, largest_root: root, series: members.length });
    members.forEach(({ name, volatility }, i) => {
      const [from, to] = [fromOthers[i], toOthers[i]];
      write(between, name, {
        from_others: from,
        to_others: to,
        net: to - from,
        own: shares[i][i],
        volatility: volatility[window - 1],
      });
      members.forEach((target, j) => {
        if (j !== i)
          write(between, pairName(name, target.name), {
            pairwise: shares[j][i],
            net_pairwise: shares[j][i] - shares[i][j],
          });
      });
    });
    return frame;
  };
}
