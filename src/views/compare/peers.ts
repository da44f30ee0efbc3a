import type { Results } from '../../analyses/results';
import { crossSections, meansOver } from '../../analyses/summaries/cross-section';
import { type GroupStyle, NEUTRAL, SERIES_COLORS } from '../../charts/groups';
import type { Band, Line } from '../../charts/line-series';
import { quantileSeries } from '../../numerics/order-statistics';
import type { FirmMeasure } from '../exploring/firm-measures';

export interface Peers {
  label: string;
  ids: string[];
}

/** A firm's figure in one date's results, and those of its peers other than itself that have one. */
export function amongPeers(
  now: Results,
  metric: string,
  id: string,
  { ids }: Peers,
): { own: number; others: Float64Array } {
  const { values } = meansOver(now, { level: 'firm', names: [id, ...ids.filter((other) => other !== id)], metric });
  return { own: values[0], others: values.subarray(1).filter((value) => !Number.isNaN(value)) };
}

const PEER_COLOR = '#8d8068';

/** A firm's line has its sector's colour, unless that is too like the peers'. */
export const ownColor = ({ color }: GroupStyle): string => (color === NEUTRAL ? SERIES_COLORS[0] : color);

/** The peers' median over time, and their middle half. */
export function peerBand(results: Results, metric: string, { ids: names }: Peers): Line & { band: Band } {
  const [low, values, high] = quantileSeries(
    crossSections(results, { level: 'firm', names, metric }),
    [0.25, 0.5, 0.75],
  );
  return {
    label: 'Group’s median',
    color: PEER_COLOR,
    dashed: true,
    values,
    band: { low, high, lowLabel: '25th percentile', highLabel: '75th percentile' },
  };
}

export interface ComparisonProps {
  /** The ids of the firms compared. */
  shown: string[];
  peers: Peers;
  measure: FirmMeasure;
}
