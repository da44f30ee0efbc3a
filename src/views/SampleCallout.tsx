import type { ReactElement } from 'react';
import { meansOver } from '../analyses/summaries/cross-section';
import { counted } from '../charts/format';
import { isoDay } from '../dataset/calendar';
import { Callout } from '../ui/overlays';
import { type AsOf, type Exploration, useAsOf, useExploration } from './exploration';
import { sampleCautions, someNames } from './sample-cautions';
import { ViewLink } from './ViewLink';

/** The firms that have share prices this week, but lack what it takes to count in a total. */
export function uncounted({ lead, ids: names, history }: Exploration, { now }: AsOf): string[] {
  const needed = lead.id === 'srisk' ? 'srisk' : 'market_cap';
  if (lead.id === 'dip' || !history.columns.some(({ metric }) => metric === needed)) return [];
  const [priced, whole] = ['mes', needed].map((metric) => meansOver(now, { level: 'firm', names, metric }).counts);
  return names.filter((_, i) => priced[i] > whole[i]);
}

/** What makes the as-of week's totals those of an unusual or partial sample: a sentence on each, if it does. */
export function sampleRemarks(exploration: Exploration, asOf: AsOf): { shift?: string; lack?: string } {
  const caution = sampleCautions(exploration).get(asOf.date);
  const lacking = uncounted(exploration, asOf).map((id) => exploration.firmOf(id).name);
  const what = `market cap${exploration.lead.id === 'srisk' ? ' or liabilities' : ''}`;
  return {
    shift:
      caution &&
      `${caution.text} This week’s figures are not like for like with ${caution.changed ? 'last week’s' : 'other weeks’'}.`,
    lack:
      lacking.length > 0
        ? `The totals leave out ${counted(lacking.length, 'firm')} with no ${what} this week: ${someNames(lacking)}.`
        : undefined,
  };
}

export function SampleCallout(): ReactElement {
  const exploration = useExploration();
  const { lead } = exploration;
  const asOf = useAsOf();
  const { shift, lack } = sampleRemarks(exploration, asOf);
  const effect = sampleCautions(exploration).get(asOf.date)?.changed && lead.share && (
    <ViewLink to={{ view: 'crises', options: { crises: 'why', since: isoDay(asOf.date - 7), lead: lead.id } }}>
      See the effect
    </ViewLink>
  );
  return (
    <>
      {shift && (
        <Callout tone="warning" action={effect}>
          {shift}
        </Callout>
      )}
      {lack && <Callout tone="warning">{lack}</Callout>}
    </>
  );
}
