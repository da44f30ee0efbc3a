import { chartSvg } from '../../charts/echarts';
import { PERCENT } from '../../charts/format';
import { THEMES } from '../../charts/theme';
import { timeChart } from '../../charts/time-chart';

/** A first chart takes twice as long as later ones, so one is drawn for nothing while the workers prepare the data. */
export function warmUp(): void {
  const [dates, values] = [[0, 400, 800], Float64Array.of(0.1, 0.3, 0.2)];
  const chart = timeChart({ dates, height: 200, writer: PERCENT, series: [{ label: '', values, errors: values }] });
  chartSvg(chart, { theme: THEMES.light, width: 400, height: 200 });
}
