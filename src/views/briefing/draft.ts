import type { Results } from '../../analyses/results';
import { within } from '../../analyses/summaries/cross-section';
import { whyEmpty } from '../../analyses/summaries/empty-results';
import { type Chart, isDrawn } from '../../charts/figure';
import { specOf } from '../../charts/spec';
import type { Day } from '../../dataset/calendar';
import { InputError, type Problem } from '../../dataset/input-error';
import { type PackPage, type Panel, packTable } from '../../export/pack/pack';
import { obstaclesOf } from '../../project/project';
import { historyIn } from '../../state/histories';
import type { Scene } from '../../state/scene';
import { type Exploration, explore, weekOf } from '../exploring/exploration';
import type { Lead } from '../exploring/leads';

/** A page as the rules write it, before the user's words are added. */
export interface Draft extends Omit<PackPage, 'notes'> {
  /** The week that it is about. */
  date?: Day;
  /** The results that it is made from. */
  used: Results[];
  /** It is said first, whatever the user's wording. */
  caution?: string;
  /** Why it lacks its figures, if it does. */
  failure?: string;
  /** The same, where bad input is the reason. */
  problem?: Problem;
}

export function panelOf(figures: Chart | Pick<Chart, 'table'>, subtitle: string, title?: string): Panel {
  return { title, subtitle, chart: isDrawn(figures) ? specOf(figures) : undefined, table: packTable(figures.table()) };
}

/** As the shell gives it to a view. With `pastOnly`, it knows nothing after the as-of week. */
export async function explorationIn(scene: Scene, lead: Lead, pastOnly = false): Promise<Exploration> {
  const { place, supply } = scene;
  const { dataset, project, checks } = supply.open;
  const lacking = obstaclesOf(project.reading)[0] ?? (dataset && lead.lacks(dataset)[0]);
  if (lacking || !dataset) throw new InputError(lacking);
  const { value: whole, problem } = await historyIn(scene, lead.analysis);
  if (problem) throw new InputError(problem);
  const empty = whyEmpty(whole, dataset.name);
  if (empty) throw new InputError(empty);
  const history = pastOnly ? within(whole, { to: weekOf(whole, place.asOf ?? place.period.to) }) : whole;
  return explore({ dataset, lead, history, checks, edits: project.edits }, place.period);
}
