import type { ReactNode } from 'react';
import { Callout } from '../../ui/overlays';
import { useExploration } from '../exploring/exploration';
import { ViewLink } from './ViewLink';

/** For views that split the system into groups. */
export function NoSectors(): ReactNode {
  if (useExploration().firms.some(({ sector }) => sector !== undefined)) return null;
  return (
    <Callout
      action={<ViewLink to={{ view: 'data', options: { data: 'firms' } }}>Give the firms their sectors</ViewLink>}
    >
      No firm has a sector yet, so all count as “Other firms”, and insurers cannot be told from banks.
    </Callout>
  );
}
