import { type Association, directionOf } from '../../analyses/drivers/associations';
import { listed } from '../../basics/words';
import { numbersText, writeFigure } from '../../charts/journal';

const numbersOf = (some: Association[]): string => numbersText(some.map(({ model }) => model.number));

function sizeOf(some: Association[]): string {
  const sizes = some.map(({ estimate }) => Math.abs(estimate)).sort((a, b) => a - b);
  return [...new Set([sizes[0], sizes[sizes.length - 1]].map((size) => writeFigure(size, 2)))].join(' to ');
}

/** A variable's label ends in its unit, in brackets. */
const unitOf = (label: string): string => (label.endsWith('(bp)') ? ' bp' : label.endsWith('(%)') ? ' pp' : '');

function sentenceOf(own: Association[], outcome: string, several: boolean): string {
  const [up, down, unclear] = [1, -1, 0].map((direction) => own.filter((each) => directionOf(each) === direction));
  const [{ regressor, interaction, change, model }] = own;
  const name = `“${regressor}”`;
  if (up.length > 0 && down.length > 0)
    return `The models disagree on ${name}: it goes with a higher ${outcome} in ${numbersOf(up)}, and with a lower in ${numbersOf(down)}.`;
  const clear = [...up, ...down];
  const where = several ? ` in model${clear.length > 1 ? 's' : ''} ${numbersOf(clear)}` : '';
  const doubt = unclear.length > 0 ? ` It is not clear in ${numbersOf(unclear)}.` : '';
  if (regressor === `${model.outcome}, t−1`)
    return `The outcome ${up.length > 0 ? 'persists' : 'tends to reverse'} from one period to the next${where}.${doubt}`;
  if (interaction)
    return `In ${name}, the association of each ${up.length > 0 ? 'rises' : 'falls'} with the other${where}.${doubt}`;
  const subject = {
    deviation: `A standard deviation more of ${name} goes with`,
    dummy: `Rows with ${name} have, against those without,`,
    treatment: `Rows with ${name} have, against their matches,`,
  }[change];
  return `${subject} ${outcome === 'outcome' ? 'an' : 'a'} ${outcome} ${sizeOf(clear)}${unitOf(model.outcome)} ${up.length > 0 ? 'higher' : 'lower'}${where}.${doubt}`;
}

/** What the models of one outcome say, by rules that claim association only. */
export function plainReading(associations: Association[][]): string[] {
  const models = [...new Set(associations.flat().map(({ model }) => model))];
  if (models.length === 0) return [];
  const binary = models.every(({ estimator }) => estimator === 'probit' || estimator === 'logit');
  const outcome = binary ? 'probability' : 'outcome';
  const isClear = (own: Association[]): boolean => own.some(directionOf);
  const unclear = associations.filter((own) => !isClear(own)).map(([{ regressor }]) => `“${regressor}”`);
  const doubted = models.filter(({ estimate }) => estimate?.warnings.length).map(({ number }) => number);
  return [
    `The outcome is “${models[0].outcome}”${binary ? '' : ', and differences are in its units'}.`,
    ...associations.filter(isClear).map((own) => sentenceOf(own, outcome, models.length > 1)),
    ...(unclear.length > 0
      ? [`The data shows no clear association with ${listed(unclear)}, which is no proof that there is none.`]
      : []),
    ...(doubted.length > 0
      ? [`The table of estimates has warnings on ${numbersText(doubted.sort((a, b) => a - b))}.`]
      : []),
    'These are associations at the 5% level, with each model’s other regressors held fixed. They are not causes.',
  ];
}
