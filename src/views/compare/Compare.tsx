import './compare.css';
import { type ReactElement, useMemo } from 'react';
import { groupOf } from '../../dataset/groups';
import { go, MOST_SELECTED, useChoice, usePlace } from '../../state/navigation';
import { Select } from '../../ui/controls';
import { Finder } from '../../ui/Finder';
import { type Exploration, useExploration } from '../exploring/exploration';
import { MeasureNotes, useAwaited, useFirmMeasures, useMeasureChoice } from '../exploring/firm-measures';
import { meanParts } from '../exploring/leads';
import { firmFilters } from '../figures/group-series';
import { Waiting } from '../shell/NoResults';
import { AgainstPeers } from './AgainstPeers';
import { Percentiles } from './Percentiles';
import { Profile } from './Profile';
import { SizeAndRisk } from './SizeAndRisk';

const SUGGESTED = 3;

/** The insurers that contribute most over the period, so that the view opens on something. */
function suggested({ results, ids, firmOf, lead }: Exploration): string[] {
  const shares = meanParts(lead, results, 'firm', ids);
  const order = ids.map((id, i) => ({
    id,
    share: shares[i] || 0,
    insurer: Number(groupOf(firmOf(id), 'industry') === 'insurance'),
  }));
  return order
    .sort((a, b) => b.insurer - a.insurer || b.share - a.share)
    .slice(0, SUGGESTED)
    .map(({ id }) => id);
}

export default function Compare(): ReactElement {
  const exploration = useExploration();
  const { firms, firmOf } = exploration;
  const selected = usePlace((place) => place.firms);
  const measures = useFirmMeasures();
  const [measure, picker] = useMeasureChoice(measures);
  const { shown, own } = useMemo(() => {
    const own = selected.filter((id) => exploration.ids.includes(id)).slice(0, MOST_SELECTED);
    return { own, shown: own.length > 0 ? own : suggested(exploration) };
  }, [selected, exploration]);
  const filters = useMemo(() => firmFilters(exploration), [exploration]);
  const home =
    filters.find(({ id, holds }) => id.startsWith('industry:') && shown.every((firm) => holds(firmOf(firm)))) ??
    filters[0];
  const options = [home, ...filters.filter((other) => other !== home)].map(({ id, label }) => [id, label] as const);
  const [peerId, setPeers] = useChoice('peers', options);
  const group = filters.find(({ id }) => id === peerId) ?? home;
  const peers = useMemo(
    () => ({ label: group.label, ids: firms.filter(group.holds).map(({ id }) => id) }),
    [firms, group],
  );
  const others = useMemo(
    () =>
      firms
        .filter(({ id }) => !own.includes(id))
        .sort((a, b) => a.name.localeCompare(b.name))
        .map(({ id, name }) => [id, name === id ? name : `${name} (${id})`] as const),
    [firms, own],
  );
  if (useAwaited(measures)) return <Waiting />;
  return (
    <>
      <div className="cluster">
        {own.length < MOST_SELECTED && (
          <Finder label="Add a firm" options={others} onChange={(id) => go({ firms: [...own, id] })} />
        )}
        <Select label="Peers" value={peerId} options={options} onChange={setPeers} />
        {picker}
        {own.length === 0 && (
          <p className="muted small">
            Until you add firms, these are the period’s largest contributors, insurers first.
          </p>
        )}
      </div>
      <div className="fitted">
        {shown.map((id) => (
          <Profile key={id} {...{ id, peers }} />
        ))}
      </div>
      <MeasureNotes measure={measure} />
      <AgainstPeers {...{ shown, peers, measure }} />
      <Percentiles {...{ shown, peers, measures }} />
      <SizeAndRisk {...{ shown, peers, measure }} />
    </>
  );
}
