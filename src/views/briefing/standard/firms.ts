import { seriesOf } from '../../../analyses/results';
import { MARGIN } from '../../../analyses/summaries/cross-section';
import { type RankedFirm, rankFirms } from '../../../analyses/summaries/ranking';
import { type Movement, movementOf } from '../../../analyses/summaries/risk-level';
import { listed } from '../../../basics/words';
import { barChart } from '../../../charts/bar-chart';
import type { FigureTable } from '../../../charts/figure';
import { NO_VALUE, writeDay } from '../../../charts/format';
import { timeChart } from '../../../charts/time-chart';
import { type Panel, textTable } from '../../../export/pack/pack';
import { ownColor, peerBand } from '../../compare/peers';
import { profileText } from '../../compare/profile-text';
import { asOfIn } from '../../exploring/exploration';
import { levelOf, partOf, wordsOf } from '../../exploring/leads';
import { firmBars, rankRange, sectorLegend } from '../../figures/firm-bars';
import { panelOf } from '../draft';
import { type Brief, earlierWeek, isInsurer, isMixed, movedWords, sentencesOf, type Written } from './brief';

const LISTED = 10;
const NAMED = 3;

const ranked = ({ now, ids, lead }: Brief): RankedFirm[] =>
  rankFirms(now, ids, partOf(lead)).filter(({ value }) => value !== 0);

export function rankingSentence(brief: Brief): string | undefined {
  const { lead, firmOf, measure } = brief;
  const top = ranked(brief).slice(0, NAMED);
  const names = listed(top.map(({ id, value }) => `${firmOf(id).name} (${measure(partOf(lead)).writer.text(value)})`));
  if (top.length === 0) return undefined;
  const who = lead.share ? 'largest contributor' : 'most exposed firm';
  return top.length === 1 ? `The ${who} was ${names}.` : `The ${who}s were ${names}.`;
}

export function ranking(brief: Brief): Written {
  const { lead, measure, date } = brief;
  const all = ranked(brief);
  if (all.length === 0) return 'No firm has a figure above zero this week.';
  const about = measure(partOf(lead));
  const subtitle = `${wordsOf(lead, about.id)}, ${writeDay(date)}${lead.analysis.closedForm ? '' : '; ≈ marks a rank in doubt'}`;
  const panel = (firms: RankedFirm[], title: string): Panel[] =>
    firms.length > 0 ? [panelOf(firmBars(brief, firms.slice(0, LISTED), about, []), subtitle, title)] : [];
  const insurers = isMixed(brief) ? all.filter(({ id }) => isInsurer(brief, id)) : [];
  return {
    title: lead.share ? 'The largest contributors' : 'The most exposed firms',
    sentences: sentencesOf(rankingSentence(brief)),
    panels: [...panel(all, 'All firms'), ...panel(insurers, 'Insurers, with their ranks among all firms')],
  };
}

interface Mover extends Movement {
  id: string;
  change: number;
}

/** The firms that are in both weeks and moved by more than the margin, the furthest first. */
function moversOf(brief: Brief): Mover[] {
  const { history, now, ids, lead } = brief;
  const from = earlierWeek(brief);
  if (from === undefined) return [];
  const before = new Map(rankFirms(asOfIn(history, from).now, ids, levelOf(lead)).map((firm) => [firm.id, firm]));
  return rankFirms(now, ids, levelOf(lead))
    .flatMap((firm) => {
      const earlier = before.get(firm.id);
      return earlier ? { id: firm.id, change: firm.value - earlier.value, ...movementOf(earlier, firm) } : [];
    })
    .filter(({ direction }) => direction !== 0)
    .sort((a, b) => Math.abs(b.change) - Math.abs(a.change));
}

export function moverSentence(brief: Brief): string | undefined {
  const { lead, firmOf, measure } = brief;
  const [first] = moversOf(brief);
  const whose = lead.share ? `part of ${lead.noun}` : lead.noun;
  return (
    first &&
    `The largest move in three months was that of ${firmOf(first.id).name}, whose ${whose} ${movedWords(first, measure(levelOf(lead)).writer)}.`
  );
}

function moverBars(brief: Brief, movers: Mover[], weeks: string[]): Panel {
  const { lead, firmOf, sectorOf, measure } = brief;
  const { writer, id: metric } = measure(levelOf(lead));
  const table = (): FigureTable => ({
    columns: [{ label: 'Firm' }, ...[...weeks, 'Change'].map((label) => ({ label, writer }))],
    rows: movers.map(({ id, before, after, change }) => [firmOf(id).name, before.value, after.value, change]),
  });
  const bars = movers.map(({ id, change, margin }) => ({
    id,
    label: firmOf(id).name,
    color: sectorOf(id).color,
    value: change,
    error: margin / MARGIN,
  }));
  const legend = sectorLegend(
    brief,
    movers.map(({ id }) => id),
  );
  const chart = barChart({ bars, measure: 'Change', writer, legend, table });
  return panelOf(chart, `${wordsOf(lead, metric)}; change since ${weeks[0]}`, 'The largest moves');
}

export function movers(brief: Brief): Written {
  const { history, ids, lead, firmOf, date } = brief;
  const from = earlierWeek(brief);
  if (from === undefined) return 'There is no result from three months earlier.';
  const weeks = [from, date].map(writeDay);
  const before = new Map(rankFirms(asOfIn(history, from).now, ids, partOf(lead)).map((firm) => [firm.id, firm]));
  const rows = ranked(brief)
    .slice(0, LISTED)
    .map((firm) => {
      const earlier = before.get(firm.id);
      if (!earlier || earlier.value === 0) return [firmOf(firm.id).name, NO_VALUE, rankRange(firm), 'New'];
      const move = firm.lowest < earlier.highest ? '↑ Up' : firm.highest > earlier.lowest ? '↓ Down' : '';
      return [firmOf(firm.id).name, rankRange(earlier), rankRange(firm), move];
    });
  const columns = [{ label: 'Firm' }, ...weeks.map((label) => ({ label, number: true })), { label: 'Move' }];
  const ranks = {
    title: 'The leaders’ ranks',
    subtitle: lead.analysis.closedForm
      ? '1 is the highest'
      : '1 is the highest; a range where the simulation cannot tell firms apart',
    table: { ...textTable([], rows), columns },
  };
  const largest = moversOf(brief).slice(0, LISTED);
  return {
    sentences: [moverSentence(brief) ?? 'No firm that was in both weeks made a clear move.'],
    panels: [...(largest.length > 0 ? [moverBars(brief, largest, weeks)] : []), ranks],
  };
}

/** The selected firms, and after them the week's highest: insurers if there are any. */
function profiled(brief: Brief): string[] {
  const order = rankFirms(brief.now, brief.ids, partOf(brief.lead)).map(({ id }) => id);
  const insurers = order.filter((id) => isInsurer(brief, id));
  const selected = brief.scene.place.firms.filter((id) => brief.ids.includes(id));
  return [...new Set([...selected, ...insurers, ...order])];
}

export function profile(brief: Brief, position: number): Written {
  const { results, ids, lead, firmOf, sectorOf, measure, crises, date } = brief;
  const id = profiled(brief)[position];
  if (id === undefined) return 'The sample has no further firm this week.';
  const [{ name }, insurer] = [firmOf(id), isInsurer(brief, id)];
  const label = insurer ? 'insurers' : isMixed(brief) ? 'firms other than insurers' : 'firms';
  const peers = { label, ids: ids.filter((other) => isInsurer(brief, other) === insurer) };
  const { standing, reason, drivers } = profileText(brief, brief, id, peers);
  const { id: metric, writer } = measure(partOf(lead));
  const own = { label: name, color: ownColor(sectorOf(id)), ...seriesOf(results, { level: 'firm', name: id, metric }) };
  const series = [own, { ...peerBand(results, metric, peers), label: `Median of ${label}` }];
  const chart = timeChart({ dates: results.dates, series, writer, episodes: crises, height: 300 });
  const columns = [
    { label: 'Driver' },
    ...['This firm', 'Peers’ median', 'Peers below'].map((each) => ({ label: each, number: true })),
  ];
  const rows = drivers.map((driver) => [driver.label, driver.own, driver.median, driver.above]);
  const why = {
    title: 'What drives it',
    subtitle: `Against the other ${label}, ${writeDay(date)}`,
    table: { ...textTable([], rows), columns },
  };
  return {
    title: `${insurer ? 'Insurer' : 'Firm'} profile: ${name}`,
    sentences: [sentencesOf(standing, reason).join(' ')],
    panels: [
      panelOf(chart, `${wordsOf(lead, metric)}; band: the middle half of ${label}`, 'Against its peers'),
      ...(rows.length > 0 ? [why] : []),
    ],
  };
}
