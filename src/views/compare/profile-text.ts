import { seriesOf, systemColumn } from '../../analyses/results';
import { percentileAmong, type RankedFirm, rankFirms } from '../../analyses/summaries/ranking';
import { counted, listed } from '../../basics/words';
import { NO_VALUE, ordinal, writeDay, writeNumber } from '../../charts/format';
import { median } from '../../numerics/order-statistics';
import type { AsOf, Exploration } from '../exploring/exploration';
import { partOf } from '../exploring/leads';
import { amongPeers, type Peers } from './peers';

export interface ProfileText {
  standing: string;
  reason?: string;
  drivers: { label: string; own: string; median: string; above: string }[];
}

/** A driver in the top or bottom third of the peers stands out. */
const THIRD = 1 / 3;

const place = ({ highest, lowest }: RankedFirm): string =>
  highest === lowest ? ordinal(highest) : `${ordinal(highest)} to ${ordinal(lowest)}`;

/** How a firm ranks in one week, and why, in plain words. */
export function profileText(
  { ids, measure, lead }: Exploration,
  { date, now }: AsOf,
  id: string,
  peers: Peers,
): ProfileText {
  const all = rankFirms(now, ids, partOf(lead));
  const overall = all.find((firm) => firm.id === id);
  if (!overall) {
    const why = now.frames[0]?.notes.find(({ firm }) => firm === id)?.text;
    return {
      standing: now.frames[0]
        ? `It has no ${lead.share ? `share of ${lead.noun}` : lead.noun} on ${writeDay(date)}. ${why ?? ''}`
        : 'Computing…',
      drivers: [],
    };
  }
  const group = rankFirms(now, [...new Set([id, ...peers.ids])], partOf(lead));
  const inGroup = group.find((firm) => firm.id === id) ?? overall;
  const amongThem =
    group.length > 1 && group.length < all.length ? `, and ${place(inGroup)} of ${group.length} among its peers` : '';
  const facts = lead.drivers.map((driver) => {
    const { own, others } = amongPeers(now, driver.metric, id, peers);
    return { ...driver, own, others, percentile: percentileAmong(others, own) };
  });
  const weight = facts[0].own / seriesOf(now, systemColumn('liabilities')).values[0];
  const multiple = Number((overall.value / weight).toPrecision(2));
  const raising = facts.filter(({ percentile }) => percentile >= 1 - THIRD).map(({ high }) => high);
  const lowering = facts.filter(({ percentile }) => percentile <= THIRD).map(({ low }) => low);
  const effects = [
    raising.length > 0 && `raised by its ${listed(raising)}`,
    lowering.length > 0 && `held down by its ${listed(lowering)}`,
  ].filter(Boolean);
  const own = measure(partOf(lead)).writer.text(overall.value);
  const figure = lead.share
    ? `It carries ${own} of ${lead.noun}, ${writeNumber(multiple, 1, 6)} times its share of liabilities.`
    : `Its ${lead.noun} is ${own}.`;
  const rank = `it ranks ${place(overall)} of ${counted(all.length, 'firm')}${amongThem}, by ${lead.noun}`;
  const typical = `Its ${listed(facts.map(({ label }) => label.toLowerCase()))} are typical of its peers.`;
  const reason =
    effects.length > 0
      ? `Against its peers, its ${lead.share ? 'contribution' : lead.noun} is ${effects.join(', and ')}.`
      : typical;
  return {
    standing: `On ${writeDay(date)} ${overall.value === 0 ? `it adds nothing to ${lead.noun}.` : `${rank}. ${figure}`}`,
    reason: group.length < 2 || overall.value === 0 ? undefined : reason,
    drivers: facts.map(({ metric, label, own, others }) => {
      const { text } = measure(metric).writer;
      const known = others.length > 0 && !Number.isNaN(own);
      const above = known ? `${others.filter((value) => value < own).length} of ${others.length}` : NO_VALUE;
      return { label, own: text(own), median: text(median(others)), above };
    }),
  };
}
