import type { RankedFirm } from '../../analyses/summaries/ranking';
import { barChart } from '../../charts/bar-chart';
import type { Chart, FigureTable, LegendItem } from '../../charts/figure';
import { COUNT, writeNumber } from '../../charts/format';
import type { Exploration, Measure } from '../exploring/exploration';
import { groupsInScope } from './group-series';

export function rankRange({ highest, lowest }: RankedFirm): string {
  return highest === lowest ? String(highest) : `${highest}–${lowest}`;
}

/** The sectors of the firms shown. */
export function sectorLegend(exploration: Exploration, ids: string[]): LegendItem[] {
  const shown = new Set(ids.map((id) => exploration.sectorOf(id).name));
  return groupsInScope(exploration, 'sector').filter(({ name }) => shown.has(name));
}

export function rankingTable(
  { firmOf, sectorOf }: Exploration,
  ranked: RankedFirm[],
  { label, writer }: Measure,
): FigureTable {
  const simulated = ranked.some(({ error }) => !Number.isNaN(error));
  const columns = [{ label: 'Rank', writer: COUNT }, { label: 'Firm' }, { label: 'Sector' }, { label, writer }];
  const errorColumns = [
    { label: 'Standard error', writer },
    { label: 'Highest possible rank', writer: COUNT },
    { label: 'Lowest possible rank', writer: COUNT },
  ];
  return {
    columns: simulated ? [...columns, ...errorColumns] : columns,
    rows: ranked.map(({ id, rank, value, error, highest, lowest }) => [
      ...[rank, firmOf(id).name, sectorOf(id).label, value],
      ...(simulated ? [error, highest, lowest] : []),
    ]),
  };
}

/** Firms as bars in their sectors' colours, each with its rank among all firms. "≈" marks a rank in doubt. */
export function firmBars(exploration: Exploration, ranked: RankedFirm[], measure: Measure, selected: string[]): Chart {
  const bars = ranked.map((firm) => {
    const { label, color } = exploration.sectorOf(firm.id);
    const certain = firm.highest === firm.lowest;
    return {
      ...firm,
      label: exploration.firmOf(firm.id).name,
      prefix: `${certain ? '' : firm.error > 0 ? '≈' : '='}${writeNumber(firm.rank, 0, 1)}`,
      color,
      selected: selected.includes(firm.id),
      details: [
        { label: 'Sector', text: label },
        { label: certain ? 'Rank' : 'Ranks that cannot be told apart', text: rankRange(firm) },
      ],
    };
  });
  return barChart({
    bars,
    measure: measure.label,
    writer: measure.writer,
    legend: sectorLegend(
      exploration,
      ranked.map(({ id }) => id),
    ),
    table: () => rankingTable(exploration, ranked, measure),
  });
}
