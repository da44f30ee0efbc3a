import { systemColumn } from '../../../analyses/results';
import { srisk } from '../../../analyses/srisk';
import { LEVERAGE_CAUTION } from '../../../analyses/srisk/metrics';
import { rankFirms } from '../../../analyses/summaries/ranking';
import { writeDay } from '../../../charts/format';
import { timeChart } from '../../../charts/time-chart';
import { asOfIn, explore } from '../../exploring/exploration';
import { LEADS } from '../../exploring/leads';
import { sampleRemarks } from '../../exploring/sample-cautions';
import { firmBars } from '../../figures/firm-bars';
import { groupSeries } from '../../figures/group-series';
import { headline } from '../../overview/headline';
import { panelOf } from '../draft';
import { type Brief, movedWords, pastOf, sentencesOf, standingIn, type Written } from './brief';

export const SRISK_LEAD = LEADS.find(({ id }) => id === 'srisk') ?? LEADS[0];

/** The same brief about SRISK, if the data gives it for that week. */
export async function capitalOf(brief: Brief): Promise<Brief | undefined> {
  const { dataset, scene, date } = brief;
  const history = SRISK_LEAD.lacks(dataset).length === 0 ? await pastOf(brief, srisk) : undefined;
  if (!history || Number.isNaN(standingIn(history, systemColumn('srisk')).movement.after.value)) return undefined;
  const exploration = explore(
    { dataset, lead: SRISK_LEAD, history, checks: brief.checks, edits: scene.supply.open.project.edits },
    scene.place.period,
  );
  return { ...exploration, ...asOfIn(history, date), scene };
}

export const capitalSentence = (capital: Brief): string => headline(capital, capital, true).join('');

export async function capital(brief: Brief): Promise<Written> {
  const own = await capitalOf(brief);
  if (!own) return `There is no SRISK for the week to ${writeDay(brief.date)}.`;
  const { history, results, measure, now, ids, crises, date } = own;
  const series = groupSeries(own, 'industry', 'srisk_to_assets');
  const chart = timeChart({
    dates: results.dates,
    series,
    writer: measure('srisk_to_assets').writer,
    episodes: crises,
    height: 300,
  });
  // Where SRISK leads the pack, the ranking has the amounts already.
  const about = measure(brief.lead.id === 'srisk' ? 'srisk_to_assets' : 'srisk');
  const top = rankFirms(now, ids, about.id)
    .filter(({ value }) => value > 0)
    .slice(0, 10);
  const moved = movedWords(standingIn(history, systemColumn('srisk')).movement, measure('srisk').writer);
  return {
    sentences: sentencesOf(
      sentencesOf(capitalSentence(own), moved && `Over three months, this shortfall (SRISK) ${moved}.`).join(' '),
      sampleRemarks(own, own).lack,
    ),
    panels: [
      panelOf(chart, 'SRISK as a share of assets; weekly', 'By industry'),
      ...(top.length > 0
        ? [panelOf(firmBars(own, top, about, []), `${about.label}, ${writeDay(date)}`, 'The largest shortfalls')]
        : []),
    ],
    source: `${own.source} ${LEVERAGE_CAUTION}`,
    used: [history],
  };
}
