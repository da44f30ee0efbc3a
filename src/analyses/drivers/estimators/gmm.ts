import { counted, shortlist } from '../../../basics/words';
import { refuse } from '../../../dataset/input-error';
import { type DynamicPanel, stackedEquations } from '../../../models/regression/gmm-equations';
import { atRows, groupMembers } from '../../../models/regression/groups';
import { chiSquaredTail, NORMAL, twoSidedP, waldStatistic } from '../../../models/regression/significance';
import { systemGmm } from '../../../models/regression/system-gmm';
import { sortedKnown } from '../../../numerics/order-statistics';
import { sum } from '../../../numerics/vectors';
import { type DataTable, labelIn, numbersOf } from '../data-table';
import type { Findings } from '../estimate';
import { DEFAULTS } from '../model';
import { dummiesOf, type Regressor, type Sample, type Specification } from '../sample';
import { columnsIn, LONGEST_LAG } from '../terms';
import { coefficientsOf, constantOf, errorsOf, groupsIn, independent, needRows, slopesAmong, valuesOf } from './parts';

const MOST_INSTRUMENTS = 2000;
const REJECTED = 0.05;
const FEWER = 'Use fewer lags as instruments, collapse them, or use longer periods.';

export function firstPeriod({ time }: DataTable): number {
  return sortedKnown(time?.values ?? [])[0];
}

function verdicts({ instruments, firms, hansen_p, ar2_p }: Record<string, number>, minLag: number): string[] {
  const excess = instruments > firms ? 'More instruments than firms' : 'As many instruments as firms';
  return [
    instruments >= firms &&
      `${excess}: ${instruments} for ${firms}. The estimates lean towards least squares, and Hansen’s test says nothing, so it is not given. ${FEWER}`,
    hansen_p < REJECTED && 'Hansen’s test rejects the instruments at 5%, so the estimates may be inconsistent.',
    ar2_p < REJECTED && minLag <= 2 && 'The AR(2) test rejects at 5%, so second lags are doubtful instruments.',
  ].filter((text) => text !== false);
}

export function gmm(sample: Sample, specification: Specification): Findings {
  const { table, rows, earlier } = sample;
  const { unit, time } = table as Required<DataTable>;
  const { y, cluster = unit, collapse = false, gmmLags: [minLag, maxLag] = DEFAULTS.gmmLags } = specification;
  if (cluster !== unit)
    refuse({ place: 'System GMM', cause: `Its errors are clustered by ${unit}.`, remedy: 'Choose no other clusters.' });
  const variables = specification.gmm?.length ? specification.gmm : [y];
  const instrumented = columnsIn([y, ...variables]);
  if (variables.some(({ kind }) => kind === 'interact'))
    refuse({ place: 'System GMM', cause: 'An interaction cannot give instruments.', remedy: 'Name its variables.' });
  if (
    minLag < 2 &&
    columnsIn(variables).some((name) => columnsIn([y]).includes(name)) &&
    variables.every(({ kind }) => kind !== 'lag')
  ) {
    refuse({
      place: 'System GMM',
      cause: `The first lag of ${sample.outcome} holds the error of the differenced equation, so it is no instrument.`,
      remedy: 'Start the lags at 2.',
    });
  }
  const chosen = errorsOf(sample, { cluster });
  const dummies = dummiesOf(time, rows, { name: time.name, label: time.label ?? time.name, role: 'period' });
  const { kept, collinear, warnings } = independent([constantOf(sample), ...dummies, ...sample.x]);
  needRows(sample, kept.length);
  const roleOf = ({ term }: Regressor): DynamicPanel['roles'][number] =>
    !term
      ? 'deterministic'
      : columnsIn([term]).some((name) => instrumented.includes(name))
        ? 'endogenous'
        : 'exogenous';
  const panel: DynamicPanel = {
    response: sample.y,
    regressors: valuesOf(kept),
    roles: kept.map(roleOf),
    firms: groupMembers(groupsIn(sample, unit)),
    periods: atRows(time.values, rows),
    histories: variables.map((term) => {
      const values = numbersOf(table, term, earlier);
      return (row, lag) => values[earlier(rows[row], lag)] ?? Number.NaN;
    }),
    origin: firstPeriod(table),
    minLag,
    maxLag,
    collapse,
  };
  const { firms, instruments } =
    stackedEquations(panel, MOST_INSTRUMENTS) ??
    refuse({
      place: 'System GMM',
      cause: `${panel.firms.length < MOST_INSTRUMENTS ? 'More instruments than firms' : 'Too many instruments'}: over ${counted(MOST_INSTRUMENTS, 'instrument')} for ${counted(panel.firms.length, 'firm')}, which is past the limit.`,
      remedy: FEWER,
    });
  const differenced = sum(firms.map(({ differences }) => differences.size));
  if (differenced === 0) {
    refuse({
      place: 'System GMM',
      cause: 'No firm has usable rows in two periods running, so there is no differenced equation.',
      remedy: 'Use a panel of at least three periods.',
    });
  }
  const fit = systemGmm(firms, instruments);
  if ('unidentified' in fit) {
    refuse({
      place: 'System GMM',
      cause: `The instruments do not identify ${shortlist(fit.unidentified.map((k) => kept[k].label))}.`,
      remedy: 'Use more lags or more variables as instruments.',
    });
  }
  const [slopes, [ar1, ar2]] = [slopesAmong(kept), fit.autocorrelation];
  const wald = slopes.length < firms.length ? waldStatistic(fit.coefficients, fit.covariance, slopes) : Number.NaN;
  const statistics = {
    firms: firms.length,
    instruments: fit.instruments,
    rows_level: rows.length,
    rows_differenced: differenced,
    hansen: fit.hansen,
    hansen_df: fit.instruments - kept.length,
    hansen_p: chiSquaredTail(fit.hansen, fit.instruments - kept.length),
    ar1,
    ar1_p: twoSidedP(ar1, NORMAL),
    ar2,
    ar2_p: twoSidedP(ar2, NORMAL),
    wald,
    wald_df: slopes.length,
    wald_p: chiSquaredTail(wald, slopes.length),
  };
  const exogenous = kept.flatMap((each) =>
    each.term && roleOf(each) === 'exogenous' ? labelIn(table, each.term) : [],
  );
  const lags =
    maxLag === minLag ? `lag ${minLag}` : `lags ${minLag} ${maxLag === LONGEST_LAG ? 'and up' : `to ${maxLag}`}`;
  const own = exogenous.length > 0 ? ` Taken as strictly exogenous: ${[...new Set(exogenous)].join('; ')}.` : '';
  return {
    coefficients: coefficientsOf(kept, fit, NORMAL),
    statistics,
    errors: chosen.words,
    effects: `${unit} and ${time.name}`,
    collinear,
    warnings: [...warnings, ...verdicts(statistics, minLag), ...chosen.warnings],
    notes: [
      `Instruments: ${lags} of ${shortlist(variables.map((term) => labelIn(table, term)))}${collapse ? ', collapsed' : ''}.${own}`,
    ],
  };
}
