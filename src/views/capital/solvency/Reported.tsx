import { type ReactElement, useMemo } from 'react';
import { reportedAllocation, reportedRatios } from '../../../analyses/solvency/reported';
import { BOOK_TABLES } from '../../../analyses/tables';
import { counted } from '../../../basics/words';
import type { Chart } from '../../../charts/figure';
import { PERCENT, writeDay } from '../../../charts/format';
import { groupedBars } from '../../../charts/grouped-bars';
import { NEUTRAL, SERIES_COLORS } from '../../../charts/groups';
import type { Line } from '../../../charts/line-series';
import { timeChart } from '../../../charts/time-chart';
import type { Day } from '../../../dataset/calendar';
import type { Firm } from '../../../dataset/dataset';
import { industryOf } from '../../../dataset/sectors';
import { useChoice, usePlace } from '../../../state/navigation';
import { ChartFrame } from '../../../ui/ChartFrame';
import { Segmented } from '../../../ui/controls';
import { useAsOf, useExploration } from '../../exploring/exploration';
import { firmLines, firmLinesWords } from './firm-lines';

const WHOSE = [
  ['all', 'All insurers'],
  ['selected', 'Selected firms'],
] as const;

const RATIO = {
  label: 'Reported solvency ratio',
  explanation:
    'Own funds over the regulatory capital requirement, as the firm reports it. At 100% it just meets the requirement.',
  caveat:
    'Regimes and internal models differ, so compare a firm with its own past first. A report stands for up to a year.',
};

const ALLOCATION = {
  label: 'Asset allocation',
  explanation: 'The shares of the insurers’ investments in each class of asset, as they report them.',
  caveat:
    'A report stands for up to a year. One with a blank class counts only if the other classes make up the whole.',
};

/** Over time, or as bars if there is only one date. */
function reportChart(dates: Day[], series: Line[], asOf: Day, stacked: boolean): Chart {
  if (dates.length > 1) {
    const whole = stacked && dates.every((_, t) => series.reduce((total, { values }) => total + values[t], 0) < 1.02);
    return timeChart({ dates, series, writer: PERCENT, stacked, max: whole ? 1 : undefined, asOf, height: 260 });
  }
  return groupedBars({
    heading: stacked ? 'Class' : 'Firm',
    rows: series.map(({ label }) => label),
    series: [{ label: writeDay(dates[0]), color: SERIES_COLORS[0], values: series.map(({ values }) => values[0]) }],
    writer: PERCENT,
  });
}

/** Without those that are known not to be insurers, whose ratios mean something else. */
const insurersAmong = (firms: Firm[]): Firm[] =>
  firms.filter(({ sector }) => sector === undefined || industryOf(sector) === 'insurance');

/** What the insurers report, where the dataset's characteristics hold it. */
export function Reported(): ReactElement {
  const { dataset, sourceOf } = useExploration();
  const { date } = useAsOf();
  const selected = usePlace((place) => place.firms);
  const [whose, setWhose] = useChoice('invested', WHOSE);
  const { ratios, lines, all, own } = useMemo(() => {
    const firms = insurersAmong(dataset.firms);
    const ids = firms.map(({ id }) => id);
    const ratios = reportedRatios(dataset, ids);
    return {
      ratios,
      lines: ratios ? firmLines(firms, ratios.sections, selected) : [],
      all: reportedAllocation(dataset, ids),
      own: reportedAllocation(
        dataset,
        ids.filter((id) => selected.includes(id)),
      ),
    };
  }, [dataset, selected]);
  const allocation = (whose === 'selected' && own) || all;
  const source = sourceOf([], BOOK_TABLES).replace(/ Default settings\.$/, '');
  const classes =
    allocation?.classes.map(({ label, shares }, i) => ({
      label,
      values: shares,
      color: SERIES_COLORS[i] ?? NEUTRAL,
    })) ?? [];
  const weights =
    allocation?.unit === 'amounts' ? 'summed' : allocation?.weighted ? 'weighted by liabilities' : 'weighted equally';
  const wanted = [
    ...(ratios ? [] : ['solvency_ratio']),
    ...(allocation ? [] : ['allocation_equities, allocation_property and the like']),
  ];
  return (
    <>
      {(ratios || allocation) && (
        <div className="columns">
          {ratios && (
            <ChartFrame
              name="reported-solvency-ratios"
              quotes
              title="Reported solvency ratios"
              subtitle={`Own funds over the requirement${ratios.inPercent ? `, reading "${ratios.column}" as percent` : ''}. ${firmLinesWords(lines)}`}
              about={RATIO}
              chart={reportChart(ratios.dates, lines, date, false)}
              source={source}
            />
          )}
          {allocation && (
            <ChartFrame
              name="asset-allocation"
              quotes
              title="Reported asset allocation"
              subtitle={`Share of investments; up to ${counted(Math.max(...allocation.firms), allocation === own ? 'selected insurer' : 'insurer')}, ${weights}`}
              about={ALLOCATION}
              chart={reportChart(allocation.dates, classes, date, true)}
              source={source}
              controls={
                own && <Segmented label="Whose investments" value={whose} options={WHOSE} onChange={setWhose} />
              }
            />
          )}
        </div>
      )}
      {wanted.length > 0 && (
        <p className="muted small">
          To chart what the insurers report, add a "characteristics" table with the columns date, id,{' '}
          {wanted.join(', ')}.
        </p>
      )}
    </>
  );
}
