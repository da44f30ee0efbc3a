import type { Analysis } from '../../analyses/analysis';
import { dip } from '../../analyses/dip';
import type { Level, Results } from '../../analyses/results';
import { srisk } from '../../analyses/srisk';
import { capitalLacks } from '../../analyses/srisk/needs';
import { meansOver } from '../../analyses/summaries/cross-section';
import { episodeShares } from '../../analyses/summaries/episode-summary';
import type { Dataset } from '../../dataset/dataset';
import type { Problem } from '../../dataset/input-error';
import { usePlace } from '../../state/navigation';
import { useWorkspace } from '../../state/workspace';

/** A metric, what a button calls it, and what a subtitle says of it. */
export type Shown = readonly [metric: string, label: string, words: string];

export interface Driver {
  metric: string;
  label: string;
  high: string;
  low: string;
}

/** A measure of systemic risk that the exploring views can be about. */
export interface Lead {
  /** As in the address. */
  id: 'dip' | 'srisk' | 'mes';
  label: string;
  /** In a sentence. */
  noun: string;
  analysis: Analysis;
  lacks(dataset: Dataset): Problem[];
  /** The system's series. The first is the measure itself. */
  series: Shown[];
  /** The forms in which it is shown by group. */
  parts: Shown[];
  /** The metric of a firm's or group's share, if the measure adds up. */
  share?: string;
  /** The firm metrics that explain it. */
  drivers: Driver[];
}

const driver = (metric: string, label: string, noun = label.toLowerCase()): Driver => ({
  metric,
  label,
  high: `high ${noun}`,
  low: `low ${noun}`,
});
const SIZE = { metric: 'liabilities', label: 'Size', high: 'large size', low: 'small size' };
const MES: Shown = [
  'mes',
  'MES',
  'Expected loss on shares on a very bad day for the market, as a log return, which can pass 100%',
];
const LRMES: Shown = ['lrmes', 'LRMES', 'Expected loss on shares in a six-month crisis'];

/** In the order of preference. */
export const LEADS: Lead[] = [
  {
    id: 'dip',
    label: 'Premium',
    noun: 'the premium',
    analysis: dip,
    lacks: dip.lacks,
    series: [
      ['dip_unit', 'Premium', 'Distress insurance premium, basis points of liabilities'],
      ['dip', 'Amount', 'Distress insurance premium, amount'],
      ['psd', 'Distress probability', 'Risk-neutral probability of systemic distress within a year'],
      ['etl', 'Tail loss', 'Expected loss in distress, share of liabilities'],
    ],
    parts: [
      ['dip_unit', 'Basis points', 'Premium in basis points of the system’s liabilities'],
      ['dip', 'Amount', 'Premium as an amount'],
      ['dip_share', 'Share', 'Share of the system’s premium'],
    ],
    share: 'dip_share',
    drivers: [SIZE, driver('pd', 'Default risk'), driver('correlation', 'Correlation')],
  },
  {
    id: 'srisk',
    label: 'SRISK',
    noun: 'SRISK',
    analysis: srisk,
    lacks: (dataset) => [...srisk.lacks(dataset), ...capitalLacks(dataset).filter(({ table }) => table !== 'gdp')],
    series: [
      ['srisk', 'SRISK', 'Capital that the firms would lack in a crisis'],
      ['srisk_to_assets', 'Over assets', 'Capital lacking in a crisis, share of assets'],
      LRMES,
      ['leverage', 'Leverage', 'Assets over equity, both at market value'],
    ],
    parts: [
      ['srisk', 'Amount', 'Capital lacking in a crisis (SRISK)'],
      ['srisk_share', 'Share', 'Share of the system’s SRISK'],
    ],
    share: 'srisk_share',
    drivers: [SIZE, driver('leverage', 'Leverage'), driver('lrmes', 'Loss in a crisis')],
  },
  {
    id: 'mes',
    label: 'MES',
    noun: 'MES',
    analysis: srisk,
    lacks: srisk.lacks,
    series: [MES, LRMES],
    parts: [MES, LRMES],
    drivers: [driver('volatility', 'Volatility'), driver('correlation', 'Market correlation')],
  },
];

export const levelOf = ({ series }: Lead): string => series[0][0];

/** What firms and groups are ranked by: their share, or where there is none, the measure. */
export const partOf = (lead: Lead): string => lead.share ?? levelOf(lead);

export const choicesOf = (shown: Shown[]): [string, string][] => shown.map(([metric, label]) => [metric, label]);

export const wordsOf = ({ series, parts }: Lead, metric: string): string =>
  [...parts, ...series].find(([id]) => id === metric)?.[2] ?? '';

interface Leading {
  lead: Lead;
  possible: Lead[];
}

/** The first of a view's own measures that the data allows; in a view that takes any, the one that the address names. */
export function leadFor(dataset: Dataset | undefined, asked: string | undefined, allowed?: Lead['id'][]): Leading {
  const leads = LEADS.filter(({ id }) => allowed?.includes(id) ?? true);
  const possible = leads.filter((lead) => dataset && lead.lacks(dataset).length === 0);
  return { possible, lead: possible.find(({ id }) => id === asked && !allowed) ?? possible[0] ?? leads[0] };
}

export function useLead(allowed?: Lead['id'][]): Leading {
  const dataset = useWorkspace((state) => state.open?.dataset);
  return leadFor(
    dataset,
    usePlace((place) => place.options.lead),
    allowed,
  );
}

/** The mean over a period of what `partOf` names. */
export function meanParts(lead: Lead, results: Results, level: Level, names: string[]): Float64Array {
  const selection = { level, names, metric: partOf(lead) };
  return lead.share ? episodeShares(results, selection) : meansOver(results, selection).values;
}
