import type { ReactElement } from 'react';
import { isoDay } from '../../dataset/calendar';
import { Callout } from '../../ui/overlays';
import { setAsideRemark } from '../exploring/check-remarks';
import { useAsOf, useExploration } from '../exploring/exploration';
import { sampleCautions, sampleRemarks } from '../exploring/sample-cautions';
import { ViewLink } from './ViewLink';

/** `underHeadline` if a headline above it says whom the checks leave out. */
export function SampleCallout({ underHeadline = false }: { underHeadline?: boolean }): ReactElement {
  const exploration = useExploration();
  const { lead } = exploration;
  const asOf = useAsOf();
  const { shift, lack } = sampleRemarks(exploration, asOf);
  const setAside = !underHeadline && asOf.now.frames[0] && setAsideRemark(exploration, asOf);
  const effect = sampleCautions(exploration).get(asOf.date)?.changed && lead.share && (
    <ViewLink to={{ view: 'crises', options: { crises: 'why', since: isoDay(asOf.date - 7), lead: lead.id } }}>
      See the effect
    </ViewLink>
  );
  return (
    <>
      {setAside && <Callout tone="warning">{setAside}</Callout>}
      {shift && (
        <Callout tone="warning" action={effect}>
          {shift}
        </Callout>
      )}
      {lack && <Callout tone="warning">{lack}</Callout>}
    </>
  );
}
