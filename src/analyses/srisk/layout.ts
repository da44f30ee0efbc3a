import type { Dataset, Firm } from '../../dataset/dataset';
import { GROUP_LEVELS, groupOf, groupsAt } from '../../dataset/groups';
import type { Metric } from '../analysis';
import { listedFirms } from '../market/needs';
import { type Column, type Level, SYSTEM } from '../results';
import { SRISK_METRICS, type SriskMetric } from './metrics';
import { capitalLacks, type LackingTable } from './needs';

/** Where each metric of a firm or group stands among the columns; −1 if it is not reported. */
export type Places = Record<SriskMetric, number>;

export interface Group {
  /** Positions among the layout's firms. */
  members: number[];
  /** Those whose GDP its SRISK is set against; a firm with no country adds an undefined. */
  countries: (string | undefined)[];
  places: Places;
}

export interface Layout {
  columns: Column[];
  firms: Firm[];
  /** One per firm. */
  places: Places[];
  /** The system first. */
  groups: Group[];
  lacking: LackingTable[];
}

const CAPITAL: LackingTable['table'][] = ['market_caps', 'liabilities'];
const NEEDS: Partial<Record<SriskMetric, LackingTable['table'][]>> = {
  srisk: CAPITAL,
  srisk_share: CAPITAL,
  srisk_top_share: CAPITAL,
  srisk_to_assets: CAPITAL,
  srisk_to_gdp: [...CAPITAL, 'gdp'],
  shortfall: CAPITAL,
  leverage: CAPITAL,
  market_cap: ['market_caps'],
  liabilities: ['liabilities'],
};

/** Columns for the listed firms and their groups, of the metrics that the dataset's tables allow. */
export function layoutOf(dataset: Dataset): Layout {
  const [firms, lacking] = [listedFirms(dataset), capitalLacks(dataset)];
  const columns: Column[] = [];
  function addColumns(level: Level, name: string): Places {
    const places = SRISK_METRICS.map((metric) => {
      const possible = !lacking.some(({ table }) => NEEDS[metric.id]?.includes(table));
      const reported = possible && (metric as Metric).levels.includes(level);
      return [metric.id, reported ? columns.push({ level, name, metric: metric.id }) - 1 : -1];
    });
    return Object.fromEntries(places);
  }
  const everyone = [...firms.keys()];
  const groupAt = (level: Level, name: string, members: number[]): Group => ({
    members,
    countries: [
      ...new Set((level === 'region' || level === 'country' ? members : everyone).map((i) => firms[i].country)),
    ],
    places: addColumns(level, name),
  });
  const groups = [
    groupAt('system', SYSTEM, everyone),
    ...GROUP_LEVELS.flatMap((level) => {
      const names = firms.map((firm) => groupOf(firm, level));
      const membersOf = (name: string): number[] => everyone.filter((i) => names[i] === name);
      return groupsAt(firms, level).map((name) => groupAt(level, name, membersOf(name)));
    }),
  ];
  return { columns, firms, groups, places: firms.map(({ id }) => addColumns('firm', id)), lacking };
}
