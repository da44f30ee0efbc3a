import type { ReactElement } from 'react';
import { useChoice } from '../../state/navigation';
import { Tabs } from '../../ui/controls';
import { useExploration } from '../exploring/exploration';
import { Contributions } from './Contributions';
import { Inputs } from './Inputs';
import { OtherMeasures } from './OtherMeasures';
import { StandAlone } from './StandAlone';

const TABS = [
  ['contributions', 'Contributions'],
  ['alone', 'Stand-alone distress'],
  ['inputs', 'Default risk, correlation and recovery'],
  ['measures', 'All measures'],
] as const;

const CONTENT = { contributions: Contributions, alone: StandAlone, inputs: Inputs, measures: OtherMeasures };

export default function Sectors(): ReactElement {
  const options =
    useExploration().lead.id === 'dip' ? TABS : TABS.filter(([id]) => id === 'contributions' || id === 'measures');
  const [tab, setTab] = useChoice('sectors', options);
  const Content = CONTENT[tab];
  return (
    <Tabs label="Sector views" value={tab} options={options} onChange={setTab}>
      <Content />
    </Tabs>
  );
}
