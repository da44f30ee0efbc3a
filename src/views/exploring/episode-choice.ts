import { seriesOf, systemColumn } from '../../analyses/results';
import { within } from '../../analyses/summaries/cross-section';
import { writeMonth } from '../../charts/format';
import type { Period } from '../../dataset/calendar';
import type { Episode } from '../../dataset/episodes';
import { positionOfLargest } from '../../numerics/order-statistics';
import { go } from '../../state/navigation';
import type { Exploration } from './exploration';
import { levelOf } from './leads';

/** A calm episode has no beginning of its own. */
export function periodOf({ start, end, calm }: Episode): Period {
  return { from: calm ? undefined : start, to: end };
}

export function isChosen(episode: Episode, { from, to }: Period): boolean {
  return periodOf(episode).from === from && episode.end === to;
}

/** The months of it that have results. */
export function episodeSpan({ history: { dates } }: Exploration, { start, end }: Episode): string {
  return `${writeMonth(Math.max(start, dates[0]))} to ${writeMonth(Math.min(end, dates[dates.length - 1]))}`;
}

/** Shows an episode, as of its worst week. */
export function chooseEpisode({ history, lead }: Exploration, episode: Episode): void {
  const results = within(history, periodOf(episode));
  go({
    period: periodOf(episode),
    asOf: results.dates[positionOfLargest(seriesOf(results, systemColumn(levelOf(lead))).values)],
  });
}
