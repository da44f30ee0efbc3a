import type { ReactElement } from 'react';
import { isoDay } from '../../dataset/calendar';
import { Callout } from '../../ui/overlays';
import { useAsOf, useExploration } from '../exploring/exploration';
import { sampleCautions, sampleRemarks } from '../exploring/sample-cautions';
import { ViewLink } from './ViewLink';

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
