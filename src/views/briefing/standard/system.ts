import type { DipSettings } from '../../../analyses/dip/settings';
import { seriesOf, systemColumn } from '../../../analyses/results';
import { shortfallChange } from '../../../analyses/srisk/change';
import { movementOf } from '../../../analyses/summaries/risk-level';
import { capitalised } from '../../../basics/words';
import { writeDay } from '../../../charts/format';
import { timeChart } from '../../../charts/time-chart';
import type { Day } from '../../../dataset/calendar';
import { describeProblem } from '../../../dataset/input-error';
import { industryOf } from '../../../dataset/sectors';
import { callFor } from '../../../state/answers';
import { SHORTFALL_CAUSES, splitOf } from '../../capital/ShortfallChange';
import { CAUSE_LABELS } from '../../crises/WhyChanged';
import { levelOf, partOf, wordsOf } from '../../exploring/leads';
import { sampleCautions } from '../../exploring/sample-cautions';
import { type Change, causeSteps, changeChart, story } from '../../figures/change-story';
import { groupBars } from '../../figures/group-bars';
import { groupSeries, groupsInScope } from '../../figures/group-series';
import { panelOf } from '../draft';
import { type Brief, earlierWeek, movedWords, sentencesOf, type Written } from './brief';
import { insurersSentence, levelSentence, trendSentence } from './messages';

const HEIGHT = 300;

export function overTime(brief: Brief): Written {
  const { results, lead, measure, crises, timeline } = brief;
  const [metric, , words] = lead.series[0];
  const chart = timeChart({
    dates: results.dates,
    series: [{ label: 'System', ...seriesOf(results, systemColumn(metric)) }],
    writer: measure(metric).writer,
    episodes: crises,
    events: timeline.events,
    cautions: sampleCautions(brief),
    height: HEIGHT,
  });
  return {
    sentences: sentencesOf(sentencesOf(levelSentence(brief), trendSentence(brief)).join(' ')),
    panels: [
      panelOf(
        chart,
        `${words}; weekly, ${brief.span}${lead.analysis.closedForm ? '' : ', with its simulation margin'}`,
      ),
    ],
  };
}

export function sectorShares(brief: Brief): Written {
  const { results, lead, measure, date, now } = brief;
  const about = measure(partOf(lead));
  const bars = groupBars(brief, now, 'sector', about, { most: 12 });
  const sectors = groupsInScope(brief, 'sector');
  if (sectors.length === 0) return 'No firm has a sector.';
  const stacked = lead.share !== undefined;
  // Under the banks' share, several kinds of insurer would be too thin to read.
  const insurers = sectors.filter(({ name }) => industryOf(name) === 'insurance');
  const narrowed = stacked && insurers.length > 1 && insurers.length < sectors.length;
  const series = groupSeries(brief, 'sector', about.id, narrowed ? insurers : sectors);
  const chart = timeChart({
    dates: results.dates,
    series,
    writer: about.writer,
    stacked,
    max: stacked && !narrowed ? 1 : undefined,
    height: HEIGHT,
  });
  const words = wordsOf(lead, about.id);
  return {
    title: stacked ? 'Shares by sector' : `${lead.label} by sector`,
    sentences: sentencesOf(insurersSentence(brief)),
    panels: [
      panelOf(chart, `${words}; weekly`, narrowed ? 'Insurers over time' : 'Over time'),
      ...(typeof bars === 'string' ? [] : [panelOf(bars, words, `In the week to ${writeDay(date)}`)]),
    ],
  };
}

async function systemChange({ scene, lead, history, date: to }: Brief, from: Day): Promise<Change['system'] | string> {
  if (lead.id === 'dip') {
    const question = { kind: 'attribution', from, to, metric: 'dip_unit' } as const;
    const { value, problem } = await scene.supply.reply(callFor(history.settings as DipSettings, question));
    return problem ? describeProblem(problem) : value.system;
  }
  const parts = lead.id === 'srisk' && shortfallChange(history, from, to);
  return parts ? splitOf(parts.system) : 'Only the premium and SRISK can be split by cause.';
}

export async function whyItChanged(brief: Brief): Promise<Written> {
  const { lead, measure, date: to } = brief;
  const from = earlierWeek(brief);
  if (from === undefined) return 'There is no result from three months earlier.';
  const split = await systemChange(brief, from);
  if (typeof split === 'string') return split;
  if (Number.isNaN(split.change.value)) return 'One of the two weeks has no result.';
  const about = measure(levelOf(lead));
  const steps = causeSteps(split, lead.id === 'dip' ? CAUSE_LABELS : SHORTFALL_CAUSES);
  const movement = movementOf(split.before, split.after);
  const margins = lead.analysis.closedForm ? '' : '; ± two standard errors';
  return {
    title: `Why ${lead.noun} changed`,
    sentences: [
      movement.direction === 0
        ? `${capitalised(lead.noun)} ${movedWords(movement, about.writer)}.`
        : story(split, steps, lead.noun, about.writer),
    ],
    panels: [
      panelOf(
        changeChart('Cause', steps, split, { from, to }, about),
        `${lead.series[0][2]}, ${writeDay(from)} to ${writeDay(to)}, by cause${margins}`,
      ),
    ],
  };
}
