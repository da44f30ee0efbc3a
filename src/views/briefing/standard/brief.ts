import type { Analysis } from '../../../analyses/analysis';
import { dip } from '../../../analyses/dip';
import { type Column, type Results, seriesOf } from '../../../analyses/results';
import { solvency } from '../../../analyses/solvency';
import { spillover } from '../../../analyses/spillover';
import { srisk } from '../../../analyses/srisk';
import { within } from '../../../analyses/summaries/cross-section';
import {
  type Movement,
  type RiskStanding,
  riskStanding,
  TREND_WEEKS,
  trendOf,
} from '../../../analyses/summaries/risk-level';
import type { Writer } from '../../../charts/format';
import { type Day, indexOnOrBefore } from '../../../dataset/calendar';
import { industryOf } from '../../../dataset/sectors';
import { historyIn } from '../../../state/histories';
import type { Scene } from '../../../state/scene';
import type { AsOf, Exploration } from '../../exploring/exploration';
import type { Draft } from '../draft';

/** What a standard page is written from. It knows nothing after the as-of week. */
export interface Brief extends Exploration, AsOf {
  scene: Scene;
}

/** A page, or why there is none. The title, date, source and results are the usual ones unless it gives its own. */
export type Written = Partial<Draft> | string;

/** The weekly analyses that a standard pack draws on. */
const ANALYSES: Analysis[] = [dip, srisk, solvency, spillover];

/** An analysis's results up to the as-of week, if the data allows it and they reach that week. */
export async function pastOf({ scene, dataset, date }: Brief, analysis: Analysis): Promise<Results | undefined> {
  if (analysis.lacks(dataset).length > 0) return undefined;
  const { value } = await historyIn(scene, analysis);
  const past = value && within(value, { to: date });
  return past && date - past.dates[past.dates.length - 1] < 7 ? past : undefined;
}

export async function allPast(brief: Brief): Promise<Results[]> {
  const all = await Promise.all(ANALYSES.map((analysis) => pastOf(brief, analysis)));
  return all.filter((results) => results !== undefined);
}

export const standingIn = (results: Results, column: Column): RiskStanding => riskStanding(seriesOf(results, column));

/** The week three months before the as-of week, if there is a result for it. */
export function earlierWeek({ history, date }: Brief): Day | undefined {
  const wanted = date - 7 * TREND_WEEKS;
  return history.dates[indexOnOrBefore(history.dates, wanted)] === wanted ? wanted : undefined;
}

export const isInsurer = ({ firmOf }: Exploration, id: string): boolean =>
  industryOf(firmOf(id).sector) === 'insurance';

/** Whether there are both insurers and other firms. */
export const isMixed = (brief: Exploration): boolean => new Set(brief.ids.map((id) => isInsurer(brief, id))).size === 2;

/** What a figure did, as the rest of a sentence. Nothing within the simulation's margin is called a rise or a fall. */
export function movedWords(movement: Movement, writer: Writer): string | undefined {
  const { before, after, direction, margin } = movement;
  if (Number.isNaN(direction)) return undefined;
  const write = writer.text(before.value) === writer.text(after.value) ? writer.fine : writer.text;
  const [from, to] = [write(before.value), write(after.value)];
  if (from === to) return `stayed at ${writer.text(after.value)}`;
  if (direction === 0)
    return `went from ${from} to ${to}${margin > 0 ? ', which is within the simulation’s margin' : ''}`;
  const [up, down] = trendOf(movement) === 'Stable' ? ['edged up', 'edged down'] : ['rose', 'fell'];
  return `${direction > 0 ? up : down} from ${from} to ${to}`;
}

export const sentencesOf = (...all: (string | false | undefined)[]): string[] =>
  all.filter((each): each is string => Boolean(each));
