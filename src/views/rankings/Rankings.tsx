import { type ReactElement, useMemo } from 'react';
import { useChoice } from '../../state/navigation';
import { Tabs } from '../../ui/controls';
import { ExplorationContext, showing, useExploration } from '../exploring/exploration';
import { MeasureNotes, useAwaited, useFirmMeasures, useMeasureChoice } from '../exploring/firm-measures';
import { Waiting } from '../shell/NoResults';
import { Distributions } from './Distributions';
import { Persistence } from './Persistence';
import { Ranking } from './Ranking';

const TABS = [
  ['ranking', 'Ranking'],
  ['persistence', 'Buckets and persistence'],
  ['distributions', 'Distributions and agreement'],
] as const;

const CONTENT = { ranking: Ranking, persistence: Persistence, distributions: Distributions };

export default function Rankings(): ReactElement {
  const [tab, setTab] = useChoice('rankings', TABS);
  const measures = useFirmMeasures();
  const [measure, picker] = useMeasureChoice(measures);
  const exploration = useExploration();
  const ranked = useMemo(() => showing(exploration, [measure.results]), [exploration, measure]);
  const Content = CONTENT[tab];
  if (useAwaited(measures)) return <Waiting />;
  return (
    <Tabs label="Ranking views" value={tab} options={TABS} onChange={setTab}>
      <MeasureNotes measure={measure} />
      <ExplorationContext value={ranked}>
        <Content {...{ measure, measures, picker }} />
      </ExplorationContext>
    </Tabs>
  );
}
