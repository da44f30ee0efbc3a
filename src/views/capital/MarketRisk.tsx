import { type ReactElement, useMemo } from 'react';
import { type ReturnStatistics, returnStatistics } from '../../analyses/srisk/return-statistics';
import { meansOver } from '../../analyses/summaries/cross-section';
import type { FigureTable } from '../../charts/figure';
import { COUNT, PERCENT, RATIO, writeDay } from '../../charts/format';
import { scatterChart } from '../../charts/scatter-chart';
import { toggleFirm, usePlace } from '../../state/navigation';
import { useAsOf, useExploration } from '../exploring/exploration';
import { Figure } from '../figures/Figure';
import { sectorLegend } from '../figures/firm-bars';

const MEAN = { ...PERCENT, decimals: 3 };
const RETURN = { ...PERCENT, decimals: 2 };
const MOMENT = { ...RATIO, decimals: 2 };

function BetaAgainstMes(): ReactElement {
  const exploration = useExploration();
  const { date, now } = useAsOf();
  const selected = usePlace((place) => place.firms);
  const chart = useMemo(() => {
    const { ids: names, firmOf, sectorOf, measure } = exploration;
    const [betas, losses] = ['beta', 'mes'].map((metric) => meansOver(now, { level: 'firm', names, metric }).values);
    const dots = names
      .map((id, i) => ({
        id,
        label: firmOf(id).name,
        color: sectorOf(id).color,
        x: betas[i],
        y: losses[i],
        selected: selected.includes(id),
      }))
      .filter(({ x, y }) => !Number.isNaN(x + y));
    if (dots.length === 0) return 'No firm has a figure this week.';
    return scatterChart({
      dots,
      x: measure('beta'),
      y: measure('mes'),
      legend: sectorLegend(
        exploration,
        dots.map(({ id }) => id),
      ),
      height: 320,
    });
  }, [exploration, now, selected]);
  return (
    <Figure
      name="beta-against-mes"
      title="Beta against MES"
      subtitle={`Each firm’s MES (upwards) and beta, ${writeDay(date)}; a click names a firm`}
      about={exploration.measure('mes')}
      chart={chart}
      onPick={toggleFirm}
    />
  );
}

function Statistics(): ReactElement {
  const { dataset, history, firmOf, sectorOf, outside, span } = useExploration();
  const period = usePlace((place) => place.period);
  const market = String(history.settings.market);
  const statistics = useMemo(
    () => returnStatistics(dataset, { market, period: outside ? {} : period }),
    [dataset, market, period, outside],
  );
  const figures = ({ n, mean, volatility, skewness, kurtosis, min, max }: ReturnStatistics): number[] => [
    n,
    mean,
    volatility,
    skewness,
    kurtosis,
    min,
    max,
  ];
  const table = (): FigureTable => ({
    columns: [
      { label: 'Series' },
      { label: 'Sector' },
      { label: 'Days', writer: COUNT },
      { label: 'Mean', writer: MEAN },
      { label: 'Volatility', writer: RETURN },
      { label: 'Skewness', writer: MOMENT },
      { label: 'Kurtosis', writer: MOMENT },
      { label: 'Worst day', writer: RETURN },
      { label: 'Best day', writer: RETURN },
    ],
    rows: [
      [statistics.market.name, 'The market', ...figures(statistics.market)],
      ...statistics.firms
        .toSorted((a, b) => firmOf(a.firm).name.localeCompare(firmOf(b.firm).name))
        .map((each) => [firmOf(each.firm).name, sectorOf(each.firm).label, ...figures(each)]),
    ],
  });
  return (
    <Figure
      name="daily-returns"
      title="Daily returns"
      subtitle={`Log returns, so a fall can pass 100%; a normal distribution has a kurtosis of 3; weeks ending ${span}`}
      chart={{ table }}
      provisional={false}
    />
  );
}

export function MarketRisk(): ReactElement {
  return (
    <>
      <BetaAgainstMes />
      <Statistics />
    </>
  );
}
