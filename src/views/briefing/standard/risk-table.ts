import { type Column, type Results, SYSTEM } from '../../../analyses/results';
import {
  LEVELS,
  type RiskLevel,
  type RiskStanding,
  TREND,
  TREND_WEEKS,
  trendOf,
} from '../../../analyses/summaries/risk-level';
import { listed } from '../../../basics/words';
import { NO_VALUE, PERCENT, type Writer, wholePercent, writeDay } from '../../../charts/format';
import { type Cell, scaled } from '../../../export/pack/pack';
import { type Measure, measureIn } from '../../exploring/exploration';
import { allPast, type Brief, isMixed, sentencesOf, standingIn, type Written } from './brief';

const system = (metric: string): Column => ({ level: 'system', name: SYSTEM, metric });
const insurers = (metric: string): Column => ({ level: 'industry', name: 'insurance', metric });

/** By analysis. The insurers' rows are shown where there are other firms too. */
const ROWS: Record<string, [label: string, column: Column][]> = {
  dip: [
    ['Distress insurance premium', system('dip_unit')],
    ['Distress probability', system('psd')],
    ['Tail loss', system('etl')],
    ['Insurers’ part of the premium', insurers('dip_unit')],
    ['Insurers’ share of the premium', insurers('dip_share')],
  ],
  srisk: [
    ['Capital shortfall (SRISK)', system('srisk')],
    ['Insurers’ SRISK', insurers('srisk')],
    ['Crisis loss on shares (LRMES)', system('lrmes')],
    ['Insurers’ LRMES', insurers('lrmes')],
    ['Leverage', system('leverage')],
  ],
  // In calm years it moves by orders of magnitude while staying next to nothing, so a level or a trend would mislead.
  solvency: [],
  spillover: [['Volatility spillover', system('spillover')]],
};

/** One hue that darkens, so that the order holds for colour-blind readers and in print. */
const LEVEL_COLORS: Record<RiskLevel, string> = {
  Low: '#9db8d6',
  Medium: '#f0c04a',
  High: '#e2761b',
  'Very high': '#b3261e',
};
const ARROWS: Record<string, string> = { 'Large rise': '↑', Rise: '↗', Fall: '↘', 'Large fall': '↓' };

export interface Indicator extends RiskStanding {
  label: string;
  column: Column;
  measure: Measure;
  results: Results;
}

/** The measures that the data gives for the as-of week. */
export async function indicatorsOf(brief: Brief): Promise<Indicator[]> {
  return (await allPast(brief))
    .flatMap((results) =>
      ROWS[results.analysis]
        .filter(([, { level }]) => level === 'system' || isMixed(brief))
        .map(([label, column]) => ({
          label,
          column,
          results,
          measure: measureIn(brief.dataset, results, column.metric),
          ...standingIn(results, column),
        })),
    )
    .filter(({ movement }) => !Number.isNaN(movement.after.value));
}

export const resultsOf = (indicators: Indicator[]): Results[] => [...new Set(indicators.map(({ results }) => results))];

function figureCell(value: number, { fine, factor, unit }: Writer): Cell {
  return Number.isNaN(value) ? { text: NO_VALUE } : { text: fine(value), value: scaled(value, factor), unit };
}

function rowOf({ label, measure: { writer }, movement, level, percentile }: Indicator): Cell[] {
  const trend = trendOf(movement);
  const whole = wholePercent(percentile);
  return [
    { text: label },
    figureCell(movement.after.value, writer),
    level ? { text: `${whole}%`, value: whole, unit: '%' } : { text: NO_VALUE },
    level ? { text: level, color: LEVEL_COLORS[level] } : { text: 'Not graded' },
    figureCell(movement.before.value, writer),
    { text: trend ? `${ARROWS[trend] ?? '→'} ${trend}` : NO_VALUE },
  ];
}

const THRESHOLDS = [
  `Level: ${LEVELS.slice(0, -1)
    .map(({ level, from }) => `${level.toLowerCase()} from ${PERCENT.tick(from)}`)
    .join(', ')} of earlier weeks lower, otherwise low; it needs a year of history.`,
  `Trend over ${TREND_WEEKS} weeks: stable under ${PERCENT.tick(TREND.named)} of the earlier figure, large from ${PERCENT.tick(TREND.large)}; no clear change within the simulation’s margin`,
].join(' ');

export async function riskTable(brief: Brief): Promise<Written> {
  const indicators = await indicatorsOf(brief);
  if (indicators.length === 0) return `There is no result for the week to ${writeDay(brief.date)}.`;
  const tally = LEVELS.flatMap(({ level }) => {
    const count = indicators.filter((each) => each.level === level).length;
    return count > 0 ? `${count} ${count === 1 ? 'is' : 'are'} ${level.toLowerCase()}` : [];
  });
  const columns = [
    { label: 'Measure' },
    { label: writeDay(brief.date), number: true },
    { label: 'Earlier weeks lower', number: true },
    { label: 'Level' },
    { label: writeDay(brief.date - 7 * TREND_WEEKS), number: true },
    { label: 'Three-month trend' },
  ];
  return {
    sentences: sentencesOf(
      tally.length > 0 && `Of ${indicators.length} measures, each set against its own history, ${listed(tally)}.`,
    ),
    panels: [{ subtitle: THRESHOLDS, table: { columns, rows: indicators.map(rowOf) } }],
    used: resultsOf(indicators),
  };
}
