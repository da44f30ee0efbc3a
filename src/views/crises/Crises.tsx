import type { ReactElement } from 'react';
import { useChoice } from '../../state/navigation';
import { Tabs } from '../../ui/controls';
import { ShortfallChange } from '../capital/ShortfallChange';
import { useExploration } from '../exploring/exploration';
import { EpisodeMeasures } from './EpisodeMeasures';
import { Episodes } from './Episodes';
import { Playback } from './Playback';
import { WhyChanged } from './WhyChanged';

const TABS = [
  ['episodes', 'Episodes'],
  ['playback', 'Week by week'],
  ['why', 'Why it changed'],
  ['measures', 'All measures'],
] as const;

const CONTENT = { episodes: Episodes, playback: Playback, why: WhyChanged, measures: EpisodeMeasures };

export default function Crises(): ReactElement {
  const { lead } = useExploration();
  const options = TABS.filter(([id]) => id !== 'why' || lead.share);
  const [tab, setTab] = useChoice('crises', options);
  const Content = tab === 'why' && lead.id === 'srisk' ? ShortfallChange : CONTENT[tab];
  return (
    <Tabs label="Crisis views" value={tab} options={options} onChange={setTab}>
      <Content />
    </Tabs>
  );
}
