import { present } from '../basics/collections';
import type { Dataset } from '../dataset/dataset';
import { attempt, type Problem } from '../dataset/input-error';
import type { Analysis } from './analysis';
import { computationOf } from './computations';
import { withDefaults } from './settings';
import { whyNone } from './summaries/empty-results';

/** Why an analysis would give nothing at its default settings, found without running it. */
export async function obstaclesTo(analysis: Analysis, dataset: Dataset): Promise<Problem[]> {
  const lacking = analysis.lacks(dataset);
  if (lacking.length > 0) return lacking;
  const { prepare } = await computationOf(analysis.id);
  const { value: empty, problem: refusal } = attempt(() => {
    const { dates, screen } = prepare(dataset, withDefaults(analysis, {}));
    return whyNone(screen(), { analysis: analysis.id, dates }, dataset.name);
  });
  return present([refusal ?? empty]);
}
