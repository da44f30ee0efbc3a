import './drivers.css';
import { SlidersHorizontal } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { STUDIES } from '../../analyses/drivers/studies';
import { useChoice } from '../../state/navigation';
import { Button, Select, Tabs } from '../../ui/controls';
import { Callout } from '../../ui/overlays';
import { Refusal } from '../parts/Obstacles';
import { DesignEditor } from './DesignEditor';
import { Models } from './Models';
import { PanelTable } from './PanelTable';
import { chooseStudy, useDesign } from './use-design';

const TABS = [
  ['models', 'Models'],
  ['table', 'The table'],
] as const;

export default function Drivers(): ReactElement {
  const [tab, setTab] = useChoice('drivers', TABS);
  const { study, possible, altered, plan, problem, alter } = useDesign();
  const [opened, setOpened] = useState(false);
  const isOwn = study.id === 'own';
  const changed = altered && !isOwn;
  const { outcomes = [], models = [] } = plan?.design ?? {};
  const isReady = outcomes.length > 0 && models.some(({ x, dynamic }) => x.length > 0 || dynamic);
  const editing = opened || isOwn || !isReady;
  return (
    <Tabs label="Driver views" value={tab} options={TABS} onChange={setTab}>
      <div className="cluster">
        <Select
          label="Study"
          value={study.id}
          options={STUDIES.map((each) => [
            each.id,
            possible.includes(each) ? each.label : `${each.label} (lacks data)`,
          ])}
          onChange={chooseStudy}
        />
        {tab === 'models' && plan && isReady && !isOwn && (
          <Button look={opened ? 'chosen' : ''} aria-expanded={opened} onPress={() => setOpened(!opened)}>
            <SlidersHorizontal /> Alter
          </Button>
        )}
        {altered && (
          <Button look="quiet" onPress={() => chooseStudy(study.id)}>
            {isOwn ? 'Start again' : 'Undo the alterations'}
          </Button>
        )}
      </div>
      <Refusal problem={problem} />
      {plan && tab === 'table' && <PanelTable {...{ plan, alter }} />}
      {plan && tab === 'models' && (
        <>
          <p className="muted">
            {changed && <span className="badge">Altered</span>} {study.about}{' '}
            {possible.length === 1 &&
              isOwn &&
              'The ready-made studies need more data; choose one to see what it lacks.'}
          </p>
          {editing && <DesignEditor {...{ plan, alter }} />}
          {isReady ? (
            <Models plan={plan} title={changed ? `${study.title} (altered)` : study.title} />
          ) : (
            <Callout>Add {outcomes.length > 0 ? 'a regressor' : 'an outcome'}, and the estimates appear here.</Callout>
          )}
        </>
      )}
    </Tabs>
  );
}
