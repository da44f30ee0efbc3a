import { NEUTRAL, SERIES_COLORS } from '../../../charts/groups';
import type { Line } from '../../../charts/line-series';
import type { Firm } from '../../../dataset/dataset';
import { quantileSeries } from '../../../numerics/order-statistics';

const FEW_FIRMS = 6;

/** A line for each of a few firms. For more, their median and middle half, with the selected firms' lines. */
export function firmLines(firms: Firm[], sections: Float64Array[], selected: string[]): Line[] {
  const known = firms
    .map((firm, i) => ({ firm, values: Float64Array.from(sections, (section) => section[i]) }))
    .filter(({ values }) => values.some(Number.isFinite));
  const few = known.length <= FEW_FIRMS;
  const lines = known
    .filter(({ firm }) => few || selected.includes(firm.id))
    .map(({ firm, values }, i) => ({
      label: firm.name,
      color: SERIES_COLORS[i],
      values,
      bold: few && selected.includes(firm.id),
    }));
  if (few) return lines;
  const [low, values, high] = quantileSeries(sections, [0.25, 0.5, 0.75]);
  const band = { low, high, lowLabel: '25th percentile', highLabel: '75th percentile' };
  return [{ label: 'Median', values, band, ...(lines.length > 0 && { color: NEUTRAL }) }, ...lines];
}

export const firmLinesWords = ([first]: Line[]): string =>
  first?.band ? 'Median and middle half of the firms, and any that are selected' : 'By firm';
