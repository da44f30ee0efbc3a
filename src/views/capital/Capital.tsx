import './capital.css';
import type { ReactElement } from 'react';
import { useChoice } from '../../state/navigation';
import { Tabs } from '../../ui/controls';
import { useExploration } from '../exploring/exploration';
import { CrashSimulation } from './CrashSimulation';
import { FittedModels } from './FittedModels';
import { MarketRisk } from './MarketRisk';
import { Published } from './Published';
import { Shortfall } from './Shortfall';
import { ShortfallChange } from './ShortfallChange';
import { Solvency } from './solvency/Solvency';
import { TailMeasures } from './TailMeasures';

const TABS = [
  ['shortfall', 'Shortfall', Shortfall],
  ['why', 'Why it changed', ShortfallChange],
  ['solvency', 'Solvency', Solvency],
  ['market', 'Market risk', MarketRisk],
  ['crash', 'Crash simulation', CrashSimulation],
  ['tail', 'MES, ΔCoVaR and PCAS', TailMeasures],
  ['models', 'Fitted models', FittedModels],
  ['published', 'Published example', Published],
] as const;

export default function Capital(): ReactElement {
  const { lead } = useExploration();
  const tabs = TABS.filter(([id]) => id !== 'why' || lead.id === 'srisk');
  const options = tabs.map(([id, label]) => [id, label] as const);
  const [tab, setTab] = useChoice('capital', options);
  const [, , Content] = tabs.find(([id]) => id === tab) ?? tabs[0];
  return (
    <Tabs label="Capital views" value={tab} options={options} onChange={setTab}>
      <Content />
    </Tabs>
  );
}
