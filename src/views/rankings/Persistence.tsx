import { type ReactElement, useMemo } from 'react';
import {
  BUCKETS,
  bucketShares,
  bucketsOf,
  type Persistence as Lasting,
  PERSISTENCE_CLASSES,
  persistenceClass,
  persistenceOf,
} from '../../analyses/summaries/buckets';
import { crossSections } from '../../analyses/summaries/cross-section';
import type { FigureTable } from '../../charts/figure';
import { COUNT, PERCENT } from '../../charts/format';
import { groupedBars } from '../../charts/grouped-bars';
import { type Exploration, useExploration } from '../exploring/exploration';
import { Figure } from '../figures/Figure';
import { industriesAndSectors } from '../figures/group-series';
import type { RankingProps } from './choices';

const BUCKET_COLORS = ['#b4372a', '#e58a5a', '#c9c3b5', '#8fb4d4', '#4a7fb0'];
const BUCKET_LABELS = ['Riskiest fifth', 'Second', 'Third', 'Fourth', 'Safest fifth'];
const CLASS_LABELS = ['Always', '75% or more, not always', '50% to under 75%'];
const SHARE = { ...PERCENT, decimals: 1 };

const ABOUT = {
  label: 'Buckets',
  explanation:
    'On each date the firms are ranked and cut into five buckets of equal size; a firm counts as systemic while it is in the top two.',
  formula: `bucket = ⌈${BUCKETS} · rank / firms⌉, ties sharing their mean rank`,
  source: 'Kaserer and Klein (2016), section 5.3',
  caveat: 'A firm at the edge of a bucket may fall on either side by simulation error.',
};

function classTable(exploration: Exploration, lasting: Lasting[]): FigureTable {
  const listed = exploration.firms.some(({ gsifi }) => gsifi);
  const counts = (members: number[]): number[] => [
    members.length,
    ...(listed ? [members.filter((i) => exploration.firms[i].gsifi).length] : []),
  ];
  return {
    columns: [
      { label: 'Group' },
      ...['Ranked', ...CLASS_LABELS].flatMap((label) => [
        { label, writer: COUNT },
        ...(listed ? [{ label: `${label}: G-SIFIs`, writer: COUNT }] : []),
      ]),
    ],
    rows: industriesAndSectors(exploration).map(({ label, members }) => [
      label,
      ...counts(members.filter((i) => lasting[i].dates > 0)),
      ...PERSISTENCE_CLASSES.flatMap((_, at) => counts(members.filter((i) => persistenceClass(lasting[i]) === at))),
    ]),
  };
}

function firmTable({ firms, sectorOf }: Exploration, lasting: Lasting[]): FigureTable {
  return {
    columns: [
      { label: 'Firm' },
      { label: 'Sector' },
      { label: 'G-SIFI' },
      { label: 'Dates ranked', writer: COUNT },
      { label: 'In the top two buckets', writer: SHARE },
    ],
    rows: firms
      .map((firm, i) => ({ firm, ...lasting[i] }))
      .filter(({ dates }) => dates > 0)
      .sort((a, b) => b.share - a.share || b.dates - a.dates)
      .map(({ firm, dates, share }) => [firm.name, sectorOf(firm.id).label, firm.gsifi ? 'Yes' : '', dates, share]),
  };
}

function overlapWords({ firms }: Exploration, lasting: Lasting[]): string {
  const ranked = [...firms.keys()].filter((i) => lasting[i].dates > 0);
  const listed = ranked.filter((i) => firms[i].gsifi);
  if (listed.length === 0) return 'No firm here is marked as a G-SIFI';
  const often = ranked.filter((i) => persistenceClass(lasting[i]) >= 0);
  const both = often.filter((i) => firms[i].gsifi).length;
  return `In the top two buckets at least half the time: ${both} of ${listed.length} G-SIFIs and ${often.length - both} of ${ranked.length - listed.length} other firms. Insurers’ status is historical: their yearly list ended in 2022`;
}

/** Figure 12 and table 2 of Kaserer and Klein (2016). */
export function Persistence({ measure, picker }: RankingProps): ReactElement {
  const exploration = useExploration();
  const { shares, classes, firms, overlap } = useMemo(() => {
    const buckets = crossSections(measure.results, { level: 'firm', names: exploration.ids, metric: measure.id }).map(
      bucketsOf,
    );
    const lasting = exploration.ids.map((_, i) => persistenceOf(buckets, i));
    const groups = industriesAndSectors(exploration);
    const rows = groups.map(({ members }) => bucketShares(buckets, members));
    const series = BUCKET_LABELS.map((label, at) => ({
      label,
      color: BUCKET_COLORS[at],
      values: rows.map((row) => row[at]),
    }));
    return {
      shares: groupedBars({
        heading: 'Group',
        rows: groups.map(({ label }) => label),
        series,
        writer: PERCENT,
        stacked: true,
      }),
      classes: { table: () => classTable(exploration, lasting) },
      firms: { table: () => firmTable(exploration, lasting) },
      overlap: overlapWords(exploration, lasting),
    };
  }, [exploration, measure]);
  const { span } = exploration;
  return (
    <>
      <div className="cluster">{picker}</div>
      <Figure
        name="sector-buckets"
        title="Where each sector’s firms rank"
        subtitle={`Mean share of a sector’s firms in each bucket of ${measure.label}, ${span}`}
        about={ABOUT}
        chart={shares}
      />
      <Figure
        name="persistence"
        title="How lastingly firms are systemic"
        subtitle={`Number of firms, by the share of their own dates in the top two buckets of ${measure.label}, ${span}`}
        about={ABOUT}
        chart={classes}
      />
      <Figure
        name="top-buckets"
        title="Time in the top two buckets, and the G-SIFI list"
        subtitle={overlap}
        chart={firms}
      />
    </>
  );
}
