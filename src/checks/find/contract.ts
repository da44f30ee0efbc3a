import { groupBy } from '../../basics/collections';
import type { ContractDoubt } from '../../import/report';
import { type Finding, placeOf, whole } from './finding';
import type { Survey } from './survey';

const TENOR = 5;

function messageOf(firm: string, doubts: ContractDoubt[]): string {
  const tenor = doubts.find((doubt) => doubt.tenor !== TENOR)?.tenor;
  const isJunior = doubts.some(({ senior }) => !senior);
  if (doubts.some(({ mixed }) => mixed))
    return `The spreads of ${firm} join quotes of different tenors or seniority, so their changes are partly changes of contract. Supply one contract throughout, or give this firm a factor for the dates of the other.`;
  const kind = `${isJunior ? 'subordinated' : 'senior'} ${tenor ?? TENOR}-year`;
  const sentences = [`The spreads of ${firm} are of a ${kind} contract, not a senior five-year one.`];
  if (isJunior)
    sentences.push('They overstate its default risk: give this firm a factor that brings them to senior terms.');
  if (tenor !== undefined)
    sentences.push(
      `If all firms' contracts have this tenor, change the tenor setting to ${tenor}; if not, give this firm a factor.`,
    );
  return sentences.join(' ');
}

/** Spreads of other contracts than senior five-year ones. Only the user can know the factor, so there is no repair. */
export function contract(survey: Survey, doubts: ContractDoubt[]): Finding[] {
  return [...groupBy(doubts, ({ firm }) => firm)].flatMap(([firm, own]): Finding[] => {
    const series = survey.series('cds', firm);
    if (!series) return [];
    return [
      { code: 'contract', severity: 'suspect', firm, ...placeOf([whole(series)]), message: messageOf(firm, own) },
    ];
  });
}
