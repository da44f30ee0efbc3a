import { Plus } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { isProvisional } from '../../analyses/summaries/cross-section';
import { writeDay } from '../../charts/format';
import { setOption, usePlace } from '../../state/navigation';
import { edit } from '../../state/workspace';
import { Button } from '../../ui/controls';
import { NameDialog } from '../../ui/NameDialog';
import { isChosen } from '../exploring/episode-choice';
import { useExploration } from '../exploring/exploration';
import { SystemLine } from '../figures/SystemLine';
import { Carriers, MOST_COMPARED, Overlay } from './EpisodeCharts';
import { EpisodeTable } from './EpisodeTable';
import { contrast, episodeRows } from './episode-rows';

function SaveEpisode(): ReactElement {
  const { timeline, history } = useExploration();
  const period = usePlace((place) => place.period);
  const [naming, setNaming] = useState(false);
  const [start, end] = [period.from ?? history.dates[0], period.to ?? history.dates[history.dates.length - 1]];
  const fresh =
    (period.from ?? period.to) !== undefined &&
    start <= end &&
    !timeline.episodes.some((episode) => isChosen(episode, period) || isChosen(episode, { from: start, to: end }));
  return (
    <>
      <Button look={fresh ? 'primary' : ''} isDisabled={!fresh} onPress={() => setNaming(true)}>
        <Plus />
        Save the period as an episode…
      </Button>
      {!fresh && <span className="muted small">First drag along the chart, or set dates under “Other periods”.</span>}
      {naming && (
        <NameDialog
          title="New episode"
          action="Save"
          onClose={() => setNaming(false)}
          onName={(name) => edit((edits) => ({ ...edits, episodes: [...edits.episodes, { name, start, end }] }))}
        >
          <p className="muted">
            {writeDay(start)} to {writeDay(end)}
          </p>
        </NameDialog>
      )}
    </>
  );
}

export function Episodes(): ReactElement {
  const exploration = useExploration();
  const written = usePlace((place) => place.options.episodes);
  const rows = useMemo(() => episodeRows(exploration), [exploration]);
  const compared = useMemo(() => {
    const keys = written?.split(' ');
    if (keys) return rows.filter(({ key }) => keys.includes(key)).slice(0, MOST_COMPARED);
    const worst = rows
      .filter(({ episode }) => exploration.crises.includes(episode) && episode.origin !== 'user')
      .sort((a, b) => (b.peak || 0) - (a.peak || 0))
      .slice(0, 2);
    return rows.filter((row) => worst.includes(row));
  }, [rows, written, exploration]);
  const provisional = isProvisional(exploration.history);
  return (
    <>
      {compared.length === 2 && (
        <p className={`lead ${provisional ? 'provisional' : ''}`}>{contrast(exploration, compared[0], compared[1])}</p>
      )}
      <EpisodeTable
        {...{ rows, compared }}
        onCompare={(chosen) => setOption('episodes', chosen.map(({ key }) => key).join(' '))}
      />
      <div className="columns">
        <Overlay rows={compared} />
        <Carriers rows={compared} />
      </div>
      <SystemLine title="Mark an episode of your own" height={210} controls={<SaveEpisode />} />
    </>
  );
}
