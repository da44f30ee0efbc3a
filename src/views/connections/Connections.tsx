import type { ReactElement } from 'react';
import { useChoice } from '../../state/navigation';
import { Tabs } from '../../ui/controls';
import { CommonFactor } from './CommonFactor';
import { Correlations } from './Correlations';
import { Interconnectedness } from './Interconnectedness';
import { Spillovers } from './Spillovers';

const TABS = [
  ['spillovers', 'Spillovers'],
  ['factor', 'Common factor'],
  ['correlations', 'Correlation map'],
  ['pcas', 'Interconnectedness'],
] as const;

const CONTENT = { spillovers: Spillovers, factor: CommonFactor, correlations: Correlations, pcas: Interconnectedness };

export default function Connections(): ReactElement {
  const [tab, setTab] = useChoice('connections', TABS);
  const Content = CONTENT[tab];
  return (
    <Tabs label="Connection views" value={tab} options={TABS} onChange={setTab}>
      <Content />
    </Tabs>
  );
}
