import { type Dataset, isFirmTable } from '../dataset/dataset';
import type { Interpretation } from '../import/report';
import type { Check } from './check';
import { amountScale } from './find/amount-scale';
import { type Amounts, amountsOf } from './find/amounts';
import { balance } from './find/balance';
import { commonBreak } from './find/common-break';
import { continued } from './find/continued';
import { contract } from './find/contract';
import { copy } from './find/copy';
import { crossed } from './find/crossed';
import { duplicate } from './find/duplicate';
import type { Finding } from './find/finding';
import { frequency } from './find/frequency';
import { gap } from './find/gap';
import { Liabilities, middleOf } from './find/liabilities';
import { outdated } from './find/outdated';
import { priceUnit } from './find/price-unit';
import { findRatios, ratioAsAmount } from './find/ratio-as-amount';
import { spike } from './find/spike';
import { split } from './find/split';
import { spreadScale } from './find/spread-scale';
import { stale } from './find/stale';
import { Survey } from './find/survey';
import { tableScale } from './find/table-scale';
import { thinEnd } from './find/thin-end';
import { unitBreak } from './find/unit-break';
import { repaired } from './repairs';

/** What only the reader of the files can see. */
export type ReaderDoubts = Pick<Interpretation, 'conflicts' | 'contracts'>;

/** An index or other market series concerns every firm. */
function withShare({ concerns, ...check }: Finding, liabilities: Liabilities): Check {
  const firms = concerns ?? [...new Set(check.parts.map(({ column }) => column))];
  return { ...check, share: isFirmTable(check.table) ? liabilities.share(firms, middleOf(check)) : 1 };
}

/** In the order in which their repairs apply. Each is found in the data as the `blocking` and `repaired` ones before it would leave it. */
export function findChecks(dataset: Dataset, doubts: ReaderDoubts = { conflicts: [], contracts: [] }): Check[] {
  const stages: Finding[][] = [];
  let survey = new Survey(dataset);
  /** Returns whether the data has changed. */
  function add(findings: Finding[]): boolean {
    stages.push(findings);
    const applied = findings.filter(({ severity }) => severity !== 'suspect');
    survey = new Survey(applied.reduce(repaired, survey.dataset), survey);
    return applied.length > 0;
  }

  const ratios = findRatios(survey);
  const ratioSeries = new Set(ratios.flatMap(({ series }) => series));
  const amounts = (): Amounts[] => dataset.firms.map(({ id }) => amountsOf(survey, id, ratioSeries));
  const asRead = amounts();
  add(amountScale(add(tableScale(asRead)) ? amounts() : asRead));
  add(priceUnit(survey));
  add(split(survey));
  // Spreads are judged by the state of the shares, so these are mended first.
  add(spreadScale(survey));
  add(continued(survey));
  add(ratios.map(ratioAsAmount));
  add(frequency(survey));
  add(gap(survey));
  const liabilities = new Liabilities(survey);
  add(thinEnd(survey, liabilities));
  stages.push(
    outdated(survey),
    balance(survey),
    commonBreak(survey),
    contract(survey, doubts.contracts),
    unitBreak(survey),
    spike(survey),
    stale(survey, liabilities),
    copy(survey),
    crossed(survey),
    duplicate(doubts.conflicts),
  );
  return stages.flat().map((finding) => withShare(finding, liabilities));
}
