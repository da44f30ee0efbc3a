import { namesAt } from '../../../analyses/results';
import { solvency } from '../../../analyses/solvency';
import { NOT_REGULATORY } from '../../../analyses/solvency/metrics';
import { within } from '../../../analyses/summaries/cross-section';
import { writeDay } from '../../../charts/format';
import { ceilingWords, contrastWords, solvencyAgainstSrisk } from '../../capital/solvency/against-srisk';
import { panelOf } from '../draft';
import { type Brief, pastOf, sentencesOf, type Written } from './brief';
import { capitalOf } from './capital';

export async function solvencyCapital(brief: Brief): Promise<Written> {
  const [own, history] = await Promise.all([capitalOf(brief), pastOf(brief, solvency)]);
  const none = `No firm has both solvency capital and SRISK for the week to ${writeDay(brief.date)}.`;
  if (!own || !history) return none;
  const { date, crises, results, measure, sourceOf } = own;
  const shown = within(history, { from: results.dates[0] });
  const firms = namesAt(history, 'firm');
  const { chart, totals } = solvencyAgainstSrisk({
    solvency: shown,
    srisk: own.history,
    firms,
    episodes: crises,
    height: 300,
  });
  const words = contrastWords(shown, totals, date, measure('srisk').writer);
  if (words.length === 0) return none;
  const noun = history.settings.scope === 'insurance' ? 'Insurers' : 'Firms';
  return {
    sentences: sentencesOf(`On ${writeDay(date)}, ${words.join('')}${ceilingWords(history, date, firms)}`),
    panels: [panelOf(chart, `${noun}’ solvency capital and SRISK as shares of total assets; weekly`)],
    source: `${sourceOf([history, own.history])} ${NOT_REGULATORY}`,
    used: [history, own.history],
  };
}
