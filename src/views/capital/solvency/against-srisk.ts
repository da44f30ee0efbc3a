import type { Results } from '../../../analyses/results';
import { besideSrisk, type Comparison, overAssets } from '../../../analyses/solvency/beside-srisk';
import { counted } from '../../../basics/words';
import type { Chart } from '../../../charts/figure';
import { PERCENT, type Writer } from '../../../charts/format';
import { SERIES_COLORS } from '../../../charts/groups';
import type { Line } from '../../../charts/line-series';
import { timeChart } from '../../../charts/time-chart';
import type { Marks } from '../../../charts/time-marks';
import type { Day } from '../../../dataset/calendar';
import { figuresOn } from '../../exploring/side-results';

export const [CAPITAL_COLOR, SRISK_COLOR] = SERIES_COLORS;
export const SHARE_OF_ASSETS = { ...PERCENT, decimals: 3 };

/** A sound firm's capital is as little as 1e-100 of its assets. Below this share no digit of it matters. */
export const NEGLIGIBLE = 1e-4;

/** The end of an axis that would otherwise magnify figures below `least`. */
export function endAbove(least: number, series: Line[]): number | undefined {
  return series.some(({ values }) => values.some((value) => value >= least)) ? undefined : least;
}

export interface Contrast extends Marks {
  /** Its dates are the chart's. */
  solvency: Results;
  srisk: Results;
  firms: string[];
  /** Draws amounts with this writer, in place of shares of total assets. */
  amounts?: Writer;
  height: number;
}

/** Solvency capital and SRISK of the same firms over time, and the totals behind the two lines. */
export function solvencyAgainstSrisk({ solvency, srisk, firms, amounts, ...rest }: Contrast): {
  chart: Chart;
  totals: Comparison;
} {
  const totals = besideSrisk(solvency, srisk, firms);
  const valuesOf = (part: 'capital' | 'srisk'): Float64Array => (amounts ? totals[part] : overAssets(totals, part));
  const series = [
    { label: 'Solvency capital', color: CAPITAL_COLOR, values: valuesOf('capital') },
    { label: 'SRISK', color: SRISK_COLOR, values: valuesOf('srisk') },
  ];
  const writer = amounts ? { ...amounts, decimals: 1 } : SHARE_OF_ASSETS;
  const max = endAbove(amounts ? 1 / amounts.factor : NEGLIGIBLE, series);
  return { totals, chart: timeChart({ ...rest, dates: solvency.dates, series, writer, max }) };
}

const CALM = ' The first figure assumes that recent volatility goes on, so it is next to nothing in calm times.';

/** "5 firms needed … and would have lacked …", with the figures at the odd positions. Empty if no firm has both. */
export function contrastWords(solvency: Results, totals: Comparison, date: Day, amounts: Writer): string[] {
  const at = solvency.dates.indexOf(date);
  if (!(totals.firms[at] > 0)) return [];
  function inWords(part: 'capital' | 'srisk'): [figure: string, rest: string] {
    const share = totals[part][at] / totals.assets[at];
    if (share >= NEGLIGIBLE) return [amounts.text(totals[part][at]), ` (${PERCENT.text(share)} of assets)`];
    return [share === 0 && part === 'srisk' ? 'nothing' : `under ${PERCENT.tick(NEGLIGIBLE)} of assets`, ''];
  }
  const [[needed, ofNeeded], [lacked, ofLacked]] = [inWords('capital'), inWords('srisk')];
  const isCalm = totals.capital[at] / totals.assets[at] < NEGLIGIBLE && totals.srisk[at] > 0;
  const confidence = PERCENT.tick(Number(solvency.settings.confidence));
  return [
    `${counted(totals.firms[at], 'firm')} needed `,
    needed,
    `${ofNeeded} to stay solvent at ${confidence} confidence, and would have lacked `,
    lacked,
    `${ofLacked} in a systemic crisis.${isCalm ? CALM : ''}`,
  ];
}

/** Capital within this share of its ceiling no longer answers to the firm's risk. */
const AT_CEILING = 0.95;

export function ceilingWords(history: Results, date: Day, firms: string[]): string {
  const figure = figuresOn(history, date);
  const ceiling = (id: string): number => Number(history.settings.lgd) * figure('firm', id, 'liabilities');
  const count = firms.filter((id) => figure('firm', id, 'capital') > AT_CEILING * ceiling(id)).length;
  return count > 0
    ? ` For ${counted(count, 'firm')}, solvency capital is near its ceiling: the whole loss given default.`
    : '';
}
