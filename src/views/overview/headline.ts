import { seriesOf, systemColumn } from '../../analyses/results';
import { isProvisional } from '../../analyses/summaries/cross-section';
import { rankFirms } from '../../analyses/summaries/ranking';
import { standingOf } from '../../analyses/summaries/standing';
import { PERCENT, writeDay, writeMonth } from '../../charts/format';
import { industryOf } from '../../dataset/sectors';
import { setAsideRemark } from '../exploring/check-remarks';
import type { AsOf, Exploration } from '../exploring/exploration';
import { levelOf, partOf } from '../exploring/leads';
import { uncounted } from '../exploring/sample-cautions';

/** A sentence in parts, of which every second is stressed. */
export type Stressed = string[];

/** A high or low of fewer weeks than this is no news. */
const NOTABLE_WEEKS = 13;

function record({ history, lead }: Exploration, at: number): string {
  const { extreme } = standingOf(seriesOf(history, systemColumn(levelOf(lead))), at);
  if (!extreme || at - extreme.since <= NOTABLE_WEEKS || isProvisional(history)) return '';
  const word = extreme.kind === 'high' ? 'most' : 'least';
  if (extreme.since >= 0) return `, the ${word} since ${writeMonth(history.dates[extreme.since])}`;
  return `, the ${word} up to then`;
}

function leaders(exploration: Exploration, asOf: AsOf): Stressed {
  const { ids, firms, firmOf, measure, lead } = exploration;
  const { now } = asOf;
  const outside = uncounted(exploration, asOf);
  const metric = partOf(lead);
  const ranked = rankFirms(now, ids, metric).filter(({ id, value }) => value > 0 && !outside.includes(id));
  const insurers = ranked.filter(({ id }) => industryOf(firmOf(id).sector) === 'insurance');
  const mixed = insurers.length > 0 && firms.some(({ sector }) => industryOf(sector) !== 'insurance');
  const [first, second] = mixed ? insurers : ranked;
  if (!first) return [''];
  // Where the simulation cannot tell the first two apart, neither is called the leader alone.
  const names = [first, ...(second && second.highest <= first.rank ? [second] : [])]
    .map(({ id }) => firmOf(id).name)
    .join(' and ');
  if (!mixed) return [lead.share ? ` ${names} contributed most.` : ` ${names} stood to lose most.`];
  const [part] = seriesOf(now, { level: 'industry', name: 'insurance', metric }).values;
  return [
    lead.share ? ' Insurers accounted for ' : ' Insurers stood to lose ',
    measure(metric).writer.text(part),
    `, led by ${names}.`,
  ];
}

/** The words before and after the measure's figure, and the whole sentence if that is zero. */
function phrases({ lead, scope, measure }: Exploration, { now }: AsOf, week: string): [string, string, string?] {
  const text = (metric: string): string =>
    measure(metric)
      .writer.text(seriesOf(now, systemColumn(metric)).values[0])
      .replaceAll(' ', '\u00a0');
  if (lead.id === 'mes')
    return [`At the end of ${week}, the firms’ shares stood to lose `, ' on a very bad day for the market'];
  if (lead.id === 'srisk') {
    const crisis = `At the end of ${week}, ${now.settings.lrmes === 'mes' ? 'a crisis' : `a market fall of ${PERCENT.tick(Number(now.settings.decline))}`} would have left`;
    return [
      `${crisis} the firms `,
      ` short of capital (${text('srisk_to_assets')} of assets)`,
      `${crisis} no firm short of capital.`,
    ];
  }
  return [
    scope
      ? `${scope} alone, as a system of their own: in ${week}, insuring against their distress cost `
      : `In ${week}, insuring against systemic losses cost `,
    ` of liabilities (${text('dip')})`,
    `In ${week}, the premium was zero: even if every firm defaulted, the loss would not pass the threshold.`,
  ];
}

function statement(exploration: Exploration, asOf: AsOf, unusual: boolean): Stressed {
  const { history, measure, lead } = exploration;
  const { date, now } = asOf;
  const [level] = seriesOf(now, systemColumn(levelOf(lead))).values;
  const week = `the week to ${writeDay(date)}`;
  if (!now.frames[0]) return [`Computing ${week}…`];
  if (Number.isNaN(level)) return [`There is no result for ${week}.`];
  const [before, after, zero] = phrases(exploration, asOf, week);
  if (level === 0 && zero) return [zero];
  const [next, ...rest] = leaders(exploration, asOf);
  return [
    before,
    measure(levelOf(lead)).writer.text(level),
    `${after}${unusual ? '' : record(exploration, history.dates.indexOf(date))}.${next}`,
    ...rest,
  ];
}

/** It says whom an open check keeps out. No high or low is claimed then, or for a week whose sample is `unusual`. */
export function headline(exploration: Exploration, asOf: AsOf, unusual: boolean): Stressed {
  const remark = asOf.now.frames[0] && setAsideRemark(exploration, asOf);
  const parts = statement(exploration, asOf, unusual || remark !== undefined);
  return remark ? parts.with(-1, `${parts.at(-1)} ${remark}`) : parts;
}
