import type { Firm } from '../../dataset/dataset';
import type { Screening } from '../analysis';
import type { Market } from '../market/market';
import { before, firmSample, sampleOf } from '../market/samples';
import type { Note } from '../results';
import { checkIndex, whyUnfit } from './fits';
import type { Vintage } from './samples';

/** A vintage has a result if one firm can be fitted, and has a return in it before its exit. */
export function* screenVintages(market: Market, firms: Firm[], vintages: Vintage[]): Screening {
  const index = sampleOf(market.returns);
  checkIndex(
    market,
    vintages.map(({ sampleEnd }) => whyUnfit(before(index, sampleEnd).returns)),
  );

  function reasonsIn({ sampleEnd, from, to }: Vintage): Note[] | undefined {
    const notes: Note[] = [];
    for (const firm of firms) {
      const sample = firmSample(market, firm);
      const first = sample.positions.find((t) => t >= from && t < to);
      let text = whyUnfit(before(sample, sampleEnd).returns);
      if (first === undefined) text ??= 'It has no share return.';
      else if (firm.exit !== undefined && market.days[first] >= firm.exit) text ??= 'It has passed its exit date.';
      if (text === undefined) return undefined;
      notes.push({ firm: firm.id, text });
    }
    return notes;
  }
  for (const vintage of vintages) yield reasonsIn(vintage);
}
