import { Pause, Play, RotateCcw } from 'lucide-react';
import { type ReactElement, useEffect, useMemo, useState } from 'react';
import { isProvisional } from '../../analyses/summaries/cross-section';
import { writeDay } from '../../charts/format';
import { happenings } from '../../charts/time-marks';
import { go, useChoice } from '../../state/navigation';
import { Button, IconButton, Segmented } from '../../ui/controls';
import { useAsOf, useExploration } from '../exploring/exploration';
import { partOf, wordsOf } from '../exploring/leads';
import { Figure } from '../figures/Figure';
import { groupBars } from '../figures/group-bars';
import { groupsInScope } from '../figures/group-series';
import { LargestContributors } from '../figures/LargestContributors';
import { SystemLine } from '../figures/SystemLine';

const SPEEDS = [
  ['3', 'Normal'],
  ['1', 'Slow'],
  ['10', 'Fast'],
] as const;

function Player(): ReactElement {
  const {
    results: { dates },
    timeline,
  } = useExploration();
  const { date } = useAsOf();
  const [wanted, setWanted] = useState(false);
  const [speed, setSpeed] = useChoice('speed', SPEEDS);
  const next = dates[dates.indexOf(date) + 1];
  const playing = wanted && next !== undefined;
  useEffect(() => {
    if (!playing) return void setWanted(false);
    const timer = setTimeout(() => go({ asOf: next }, 'replace'), 1000 / Number(speed));
    return () => clearTimeout(timer);
  }, [playing, next, speed]);
  const rewind = (): void => go({ asOf: dates[0] }, 'replace');
  return (
    <div className="cluster">
      <Button
        look="primary"
        onPress={() => {
          if (next === undefined) rewind();
          setWanted(!playing);
        }}
      >
        {playing ? <Pause /> : <Play />}
        {playing ? 'Pause' : 'Play'}
      </Button>
      <IconButton icon={RotateCcw} look="" label="Back to the first week" onPress={rewind} />
      <Segmented label="Speed" value={speed} options={[SPEEDS[1], SPEEDS[0], SPEEDS[2]]} onChange={setSpeed} />
      <b className="lead">{writeDay(date)}</b>
      <span className="muted clipped">{happenings({ events: timeline.events }, date - 7, date).join('; ')}</span>
    </div>
  );
}

function Shares(): ReactElement {
  const exploration = useExploration();
  const { date, now } = useAsOf();
  const { lead } = exploration;
  const about = exploration.measure(partOf(lead));
  const chart = useMemo(() => {
    const level = groupsInScope(exploration, 'sector').length > 0 ? 'sector' : 'industry';
    return groupBars(exploration, now, level, about, { max: exploration.lead.share ? 1 : undefined });
  }, [exploration, now, about]);
  return (
    <Figure
      name="playback-sectors"
      title={`${lead.share ? 'Share' : lead.label} by sector`}
      subtitle={`${wordsOf(lead, about.id)}, ${writeDay(date)}`}
      {...{ about, chart }}
      provisional={isProvisional(now)}
    />
  );
}

export function Playback(): ReactElement {
  return (
    <>
      <Player />
      <div className="columns">
        <LargestContributors />
        <Shares />
      </div>
      <SystemLine title="Systemic risk over time" height={180} />
    </>
  );
}
