import type { Results } from '../../analyses/results';
import { within } from '../../analyses/summaries/cross-section';
import { type EpisodeSummary, summariseEpisode } from '../../analyses/summaries/episode-summary';
import { counted, listed } from '../../basics/words';
import { writeDay } from '../../charts/format';
import { isoDay } from '../../dataset/calendar';
import type { Episode } from '../../dataset/episodes';
import { industryOf } from '../../dataset/sectors';
import { periodOf } from '../exploring/episode-choice';
import type { Exploration } from '../exploring/exploration';
import { levelOf, meanParts, partOf } from '../exploring/leads';

export interface EpisodeRow extends EpisodeSummary {
  episode: Episode;
  /** As in the address. */
  key: string;
  /** Unique among the episodes. */
  label: string;
  results: Results;
  insurers: number;
  /** Names, largest contributor first. */
  top: string[];
  topInsurer?: string;
}

const TOP_FIRMS = 3;

export function episodeRows({ history, timeline, ids, firms, lead }: Exploration): EpisodeRow[] {
  const alike = (a: Episode, b: Episode): boolean => a !== b && a.name.toLowerCase() === b.name.toLowerCase();
  return timeline.episodes.flatMap((episode) => {
    const results = within(history, periodOf(episode));
    if (results.dates.length === 0) return [];
    const shares = meanParts(lead, results, 'firm', ids);
    const leaders = [...ids.keys()]
      .filter((i) => shares[i] > 0)
      .sort((a, b) => shares[b] - shares[a])
      .map((i) => firms[i]);
    const mark = episode.origin === 'built-in' ? 'built-in' : `from ${writeDay(episode.start)}`;
    const twins = timeline.episodes.filter(
      (other) => alike(episode, other) && (other.origin !== 'built-in' || episode.origin === 'built-in'),
    );
    return {
      ...summariseEpisode(results, levelOf(lead)),
      episode,
      key: [episode.origin, isoDay(episode.start), isoDay(episode.end)].join('_'),
      label: twins.length > 0 ? `${episode.name} (${mark})` : episode.name,
      results,
      insurers: meanParts(lead, results, 'industry', ['insurance'])[0],
      top: leaders.slice(0, TOP_FIRMS).map(({ name }) => name),
      topInsurer: leaders.find(({ sector }) => industryOf(sector) === 'insurance')?.name,
    };
  });
}

/** How two episodes differ, in plain words. */
export function contrast({ measure, lead }: Exploration, a: EpisodeRow, b: EpisodeRow): string {
  if (!(a.peak > 0 && b.peak > 0)) return '';
  const { text } = measure(levelOf(lead)).writer;
  const share = measure(partOf(lead)).writer.text;
  const course = ({ label, peak, peakAt, mean, results }: EpisodeRow): string => {
    const high =
      peakAt === results.dates.length - 1
        ? `ended at its high of ${text(peak)}`
        : peakAt === 0
          ? `began at its high of ${text(peak)}`
          : `peaked at ${text(peak)} after ${counted(peakAt, 'week')}`;
    return `${label} ${high} and averaged ${text(mean)}`;
  };
  return [
    `${lead.id === 'dip' ? '' : `By ${lead.label}, `}${course(a)}; ${course(b)}.`,
    !lead.share || Number.isNaN(a.insurers + b.insurers)
      ? ''
      : `Insurers carried ${share(a.insurers)} of the first and ${share(b.insurers)} of the second.`,
    a.topInsurer && b.topInsurer
      ? `The leading ${a.topInsurer === b.topInsurer ? `insurer in both was ${a.topInsurer}` : `insurers were ${listed([a.topInsurer, b.topInsurer])}`}.`
      : '',
  ]
    .filter(Boolean)
    .join(' ');
}
