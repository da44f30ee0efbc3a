import './data.css';
import type { ReactElement } from 'react';
import { useChoice } from '../../state/navigation';
import { useWorkspace } from '../../state/workspace';
import { Tabs } from '../../ui/controls';
import { Waiting } from '../shell/NoResults';
import { Coverage } from './Coverage';
import { Checks } from './checks/Checks';
import { Firms } from './Firms';
import { Names } from './Names';
import { Report } from './Report';
import { Summary } from './Summary';
import { Tables } from './Tables';

export default function Data(): ReactElement {
  const open = useWorkspace((state) => state.open);
  const { reading, sources = [] } = open?.project ?? {};
  const counted = (label: string, count = 0): string => (count > 0 ? `${label} (${count})` : label);
  const tabs: [string, string, boolean][] = [
    ['tables', counted('Tables', reading?.tables.length), sources.length > 0 || !open?.dataset],
    ['firms', counted('Firms', open?.dataset?.firms.length), !!open?.dataset],
    ['names', 'Matching of names', !!open?.dataset && sources.length > 0],
    ['coverage', 'Coverage', !!open?.dataset],
    ['report', counted('Report', reading?.findings.length), !!open?.dataset],
  ];
  const options = tabs.filter(([, , shown]) => shown).map(([id, label]) => [id, label] as const);
  const [tab, setTab] = useChoice('data', options);
  if (!open) return <Waiting>Preparing the data…</Waiting>;
  const { project, dataset } = open;
  return (
    <>
      <Checks open={open} />
      <Summary project={project} dataset={dataset} />
      <Tabs label="Data views" value={tab} options={options} onChange={setTab}>
        {tab === 'tables' && <Tables project={project} />}
        {tab === 'firms' && dataset && <Firms project={project} dataset={dataset} />}
        {tab === 'names' && <Names project={project} />}
        {tab === 'coverage' && dataset && <Coverage dataset={dataset} checks={open.checks} />}
        {tab === 'report' && <Report open={open} />}
      </Tabs>
    </>
  );
}
