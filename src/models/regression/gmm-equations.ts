/** A panel for system GMM. Its rows are those where the response and every regressor are known. */
export interface DynamicPanel {
  response: Float64Array;
  /** Independent of each other. */
  regressors: Float64Array[];
  /** How each regressor instruments itself: in both equations, in levels only (constant, period dummies), or not. */
  roles: ('exogenous' | 'deterministic' | 'endogenous')[];
  /** Each firm's rows. */
  firms: number[][];
  /** Each row's period, as a whole number. */
  periods: Float64Array;
  /** The variables whose lags are instruments: the value `lag` periods before a row, or NaN. */
  histories: ((row: number, lag: number) => number)[];
  /** The first period that the histories reach. */
  origin: number;
  minLag: number;
  maxLag: number;
  /** One instrument for each lag instead of one for each lag and period (Roodman 2009). */
  collapse: boolean;
}

/** One row of y, X and Z, in levels or differences. Z is sparse. */
export interface Equation {
  y: number;
  x: Float64Array;
  instruments: number[];
  values: number[];
}

/** By period. */
export interface FirmEquations {
  levels: Map<number, Equation>;
  differences: Map<number, Equation>;
}

/** Blundell and Bond's (1998) stacked system, laid out as R's plm does. Undefined past `most` instruments. */
export function stackedEquations(
  panel: DynamicPanel,
  most: number,
): { firms: FirmEquations[]; instruments: number } | undefined {
  const { response, regressors, roles, periods, histories, origin, minLag, maxLag, collapse } = panel;
  const columns = new Map<string, number>();
  function add(equation: Equation, key: string, value: number): void {
    if (value === 0 || Number.isNaN(value)) return;
    if (!columns.has(key)) columns.set(key, columns.size);
    equation.instruments.push(columns.get(key) as number);
    equation.values.push(value);
  }
  const equationOf = (valueIn: (column: Float64Array) => number): Equation => ({
    y: valueIn(response),
    x: Float64Array.from(regressors, valueIn),
    instruments: [],
    values: [],
  });

  const firms: FirmEquations[] = [];
  for (const rows of panel.firms) {
    const firm: FirmEquations = { levels: new Map(), differences: new Map() };
    const rowAt = new Map(rows.map((row) => [periods[row], row]));
    for (const [period, row] of rowAt) {
      const when = collapse ? '' : period;
      const level = equationOf((column) => column[row]);
      for (const [k, role] of roles.entries()) if (role !== 'endogenous') add(level, `level ${k}`, level.x[k]);
      for (const [v, at] of histories.entries())
        add(level, `change ${v} ${when}`, at(row, minLag - 1) - at(row, minLag));
      firm.levels.set(period, level);
      const before = rowAt.get(period - 1);
      if (before === undefined) continue;
      const change = equationOf((column) => column[row] - column[before]);
      for (const [k, role] of roles.entries()) if (role === 'exogenous') add(change, `difference ${k}`, change.x[k]);
      for (let lag = minLag; lag <= Math.min(maxLag, period - origin); lag++)
        for (const [v, at] of histories.entries()) add(change, `lag ${v} ${lag} ${when}`, at(row, lag));
      firm.differences.set(period, change);
      if (columns.size > most) return undefined;
    }
    firms.push(firm);
  }
  return columns.size > most ? undefined : { firms, instruments: columns.size };
}
