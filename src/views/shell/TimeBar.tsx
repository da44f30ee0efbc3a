import { ChevronDown, ChevronLeft, ChevronRight, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { writeDay } from '../../charts/format';
import { type Day, inPeriod } from '../../dataset/calendar';
import type { Episode } from '../../dataset/episodes';
import { go, setOption, setSetting, toggleFirm, usePlace } from '../../state/navigation';
import { Button, IconButton, Segmented, Select } from '../../ui/controls';
import { DayEntry } from '../../ui/Entry';
import { Flyout } from '../../ui/overlays';
import { chooseEpisode, episodeSpan, isChosen } from '../exploring/episode-choice';
import { choosePeriod, commitDate, useAsOf, useExploration } from '../exploring/exploration';
import type { Lead } from '../exploring/leads';
import type { View } from './views';
import { Warnings } from './Warnings';

const SHORTCUTS = 2;

function PeriodEnds(): ReactElement {
  const { history } = useExploration();
  const period = usePlace((place) => place.period);
  const commit = (end: 'from' | 'to') => (day: Day | undefined) => {
    const next = { ...period, [end]: day };
    if (!history.dates.some((date) => inPeriod(date, next))) return 'That period holds no week with a result.';
    choosePeriod(next);
    return undefined;
  };
  return (
    <div className="cluster">
      <span className="muted">From</span>
      <DayEntry label="From" value={period.from ?? history.dates[0]} onCommit={commit('from')} />
      <span className="muted">to</span>
      <DayEntry label="To" value={period.to ?? history.dates.at(-1)} onCommit={commit('to')} />
    </div>
  );
}

function PeriodChoice(): ReactElement {
  const exploration = useExploration();
  const { history, timeline, crises, span, outside } = exploration;
  const period = usePlace((place) => place.period);
  const whole = period.from === undefined && period.to === undefined;
  // Whole crises come first, so that the buttons stay the same for a measure whose history starts a little earlier.
  const isCut = ({ start }: Episode): number => Number(start < history.dates[0]);
  const shortcuts = crises
    .filter(({ origin }) => origin !== 'user')
    .toSorted((a, b) => isCut(a) - isCut(b))
    .slice(0, SHORTCUTS)
    .sort((a, b) => a.start - b.start);
  const chosen = timeline.episodes.find((episode) => isChosen(episode, period));
  const at = chosen ? shortcuts.indexOf(chosen) : -1;
  const label = outside
    ? 'No result in the chosen period'
    : whole || at >= 0
      ? 'Other periods'
      : (chosen?.name ?? span);
  return (
    <>
      <span className="if-wide">
        <Segmented
          label="Period"
          value={whole ? 'all' : String(at)}
          options={[['all', 'All'], ...shortcuts.map(({ name }, i) => [String(i), name] as const)]}
          onChange={(value) =>
            value === 'all' ? choosePeriod({}) : chooseEpisode(exploration, shortcuts[Number(value)])
          }
        />
      </span>
      <Flyout
        label="Periods"
        trigger={
          <Button look={whole || at >= 0 ? 'quiet' : 'chosen'}>
            <span className="clipped if-wide">{label}</span>
            <span className="clipped if-narrow">{whole ? 'All weeks' : (chosen?.name ?? label)}</span>
            <ChevronDown />
          </Button>
        }
      >
        {(close) => (
          <>
            <ul className="choices">
              <li className="if-narrow">
                <button
                  type="button"
                  aria-current={whole}
                  onClick={() => {
                    close();
                    choosePeriod({});
                  }}
                >
                  All weeks
                </button>
              </li>
              {timeline.episodes.map((episode) => (
                <li key={`${episode.origin} ${episode.name} ${episode.start} ${episode.end}`}>
                  <button
                    type="button"
                    aria-current={episode === chosen}
                    onClick={() => {
                      close();
                      chooseEpisode(exploration, episode);
                    }}
                  >
                    <span className="clipped">{episode.name}</span>
                    <span className="muted small push">{episodeSpan(exploration, episode)}</span>
                  </button>
                </li>
              ))}
            </ul>
            <PeriodEnds />
            <p className="muted small">You can also drag along any chart over time.</p>
          </>
        )}
      </Flyout>
    </>
  );
}

function DateChoice(): ReactElement {
  const exploration = useExploration();
  const { date } = useAsOf();
  const { dates } = exploration.results;
  const at = dates.indexOf(date);
  const step = (to: number): void => go({ asOf: dates[to] }, 'replace');
  return (
    <div className="as-of">
      <input
        type="range"
        aria-label="Week"
        aria-valuetext={writeDay(date)}
        min={0}
        max={dates.length - 1}
        value={at}
        onChange={(event) => step(event.target.valueAsNumber)}
      />
      <span className="muted small">As of</span>
      <DayEntry label="As of" value={date} onCommit={(day) => commitDate(exploration, day)} />
      <IconButton icon={ChevronLeft} label="Previous week" isDisabled={at === 0} onPress={() => step(at - 1)} />
      <IconButton
        icon={ChevronRight}
        label="Next week"
        isDisabled={at === dates.length - 1}
        onPress={() => step(at + 1)}
      />
    </div>
  );
}

/** The one period, date and selection of firms that drive every view. */
export function TimeBar({ leads, follows }: { leads: Lead[] } & Pick<View, 'follows'>): ReactElement {
  const { firmOf, scope, analysis, lead } = useExploration();
  const selected = usePlace((place) => place.firms);
  return (
    <>
      <div className="bar">
        {leads.length > 1 && (
          <Select
            label="Explore"
            value={lead.id}
            options={leads.map(({ id, label }) => [id, label] as const)}
            onChange={(id) => setOption('lead', id === leads[0].id ? undefined : id)}
          />
        )}
        <PeriodChoice />
        {scope && (
          <button
            type="button"
            className="chip"
            aria-label={`Leave the scope: ${scope} alone`}
            onClick={() => setSetting(analysis, 'scope', 'all')}
          >
            <span className="clipped">{scope} alone</span>
            <X />
          </button>
        )}
        {!follows && <Warnings />}
        {follows !== 'period' && <DateChoice />}
      </div>
      {selected.length > 0 && (
        <ul className="bar" aria-label="Selected firms">
          {selected.map((id) => (
            <li key={id}>
              <button
                type="button"
                className="chip"
                aria-label={`Deselect ${firmOf(id).name}`}
                onClick={() => toggleFirm(id)}
              >
                <span className="clipped">{firmOf(id).name}</span>
                <X />
              </button>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
