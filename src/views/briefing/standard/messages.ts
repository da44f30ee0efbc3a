import { type Column, systemColumn } from '../../../analyses/results';
import { trendOf } from '../../../analyses/summaries/risk-level';
import { capitalised } from '../../../basics/words';
import { wholePercent, writeMonth } from '../../../charts/format';
import type { Tile } from '../../../export/pack/pack';
import { levelOf, partOf } from '../../exploring/leads';
import { sampleRemarks } from '../../exploring/sample-cautions';
import { headline } from '../../overview/headline';
import { tilesOf } from '../../overview/tiles';
import { type Brief, isMixed, movedWords, sentencesOf, standingIn, type Written } from './brief';
import { capitalOf, capitalSentence } from './capital';
import { moverSentence, rankingSentence } from './firms';

export function levelSentence({ history, lead }: Brief): string | undefined {
  const { level, percentile } = standingIn(history, systemColumn(levelOf(lead)));
  if (!level) return undefined;
  const weeks = percentile === 1 ? 'every earlier week' : `${wholePercent(percentile)}% of the earlier weeks`;
  const against = percentile === 0 ? 'no earlier week was lower' : `it is above ${weeks}`;
  return `By its own history since ${writeMonth(history.dates[0])}, ${lead.noun} is ${level.toLowerCase()}: ${against}.`;
}

export function trendSentence({ history, lead, measure }: Brief): string | undefined {
  const moved = movedWords(standingIn(history, systemColumn(levelOf(lead))).movement, measure(levelOf(lead)).writer);
  return moved && `Over three months, ${lead.noun} ${moved}.`;
}

export function insurersSentence(brief: Brief): string | undefined {
  const { history, lead, measure } = brief;
  const { movement } = standingIn(history, { level: 'industry', name: 'insurance', metric: partOf(lead) });
  const moved = isMixed(brief) ? movedWords(movement, measure(partOf(lead)).writer) : undefined;
  return moved && `Over three months, insurers’ ${lead.share ? `share of ${lead.noun}` : lead.noun} ${moved}.`;
}

function tileOf({ history, measure }: Brief, [label, column]: [string, Column]): Tile {
  const { movement, level } = standingIn(history, column);
  const trend = trendOf(movement)?.toLowerCase();
  const detail = sentencesOf(level, trend && `3 months: ${trend}`).join('; ');
  return {
    label,
    figure: measure(column.metric).writer.text(movement.after.value),
    detail: detail && capitalised(detail),
  };
}

export async function keyMessages(brief: Brief): Promise<Written> {
  const { shift, lack } = sampleRemarks(brief, brief);
  const capital = brief.lead.id === 'dip' ? await capitalOf(brief) : undefined;
  return {
    tiles: tilesOf(brief).map((tile) => tileOf(brief, tile)),
    sentences: sentencesOf(
      headline(brief, brief, shift !== undefined).join(''),
      sentencesOf(levelSentence(brief), trendSentence(brief)).join(' '),
      insurersSentence(brief),
      sentencesOf(rankingSentence(brief), moverSentence(brief)).join(' '),
      capital && capitalSentence(capital),
      shift,
      lack,
    ),
    used: [brief.history, ...(capital ? [capital.history] : [])],
  };
}
