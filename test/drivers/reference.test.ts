import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { agreement } from '../agreement';
import { hasReference, referencePath } from '../reference';
import { fitCommand } from './fit';

const expectWithin = agreement();

const { json } = fitCommand();

interface Tolerance {
  abs?: number;
  rel?: number;
}
type Figures = Record<string, number>;

function caseOf(name: string) {
  const folder = `reference/estimators/${name}`;
  const { expected, tolerance } = JSON.parse(readFileSync(referencePath(folder, 'expected.json'), 'utf8'));
  return { table: referencePath(folder, 'data.csv'), expected, tolerance };
}

function agree(got: Figures, expected: Figures, { abs = 0, rel = 0 }: Tolerance) {
  for (const [key, value] of Object.entries(expected)) {
    expect(got[key], key).toBeTypeOf('number');
    expectWithin(got[key] - value, abs + rel * Math.abs(value), key);
  }
}

const pick = (from: Figures, keys: string) => Object.fromEntries(keys.split(' ').map((key) => [key, from[key]]));

/** Under the reference's names for lags. */
const part = ({ coefficients }: { coefficients: Record<string, Figures> }, key: string): Figures =>
  Object.fromEntries(
    Object.entries(coefficients).map(([name, figures]) => [name.replace(/^lag\((.*),1\)$/, '$1_lag1'), figures[key]]),
  );

describe.skipIf(!hasReference)('tailwatch fit against the reference', () => {
  it('ols-robust', async () => {
    const { table, expected, tolerance } = caseOf('ols-robust');
    for (const [kind, flag] of Object.entries({ classical: '', hc1: ' --robust' })) {
      const got = await json('ols', table, `--y ozone --x solar,wind,temp${flag}`);
      expect([got.n, got.dropped[0].rows + got.dropped[1].rows]).toEqual([expected.n, expected.rows_dropped]);
      agree(part(got, 'estimate'), expected.coef, tolerance.default);
      agree(part(got, 'se'), expected[kind].se, tolerance.default);
      agree(part(got, 'p'), expected[kind].p, tolerance.p);
      const statistics = { ...pick(expected, 'r2 adj_r2 ssr sigma df_resid'), f: expected[`f_${kind}`] };
      agree(got.statistics, statistics, tolerance.default);
    }
  });

  it('ols-clustered', async () => {
    const { table, expected, tolerance } = caseOf('ols-clustered');
    const got = await json('ols', table, '--y y --x x --cluster firm');
    agree(part(got, 'estimate'), expected.coef, tolerance.default);
    agree(part(got, 'se'), expected.clustered.se, tolerance.default);
    agree(part(got, 'p'), expected.clustered.p, tolerance.p);
    agree({ ...got, ...got.statistics }, pick(expected, 'n clusters r2 adj_r2'), tolerance.default);
  });

  it.each([
    ['all_rows', ''],
    ['with_gaps', ' --keep keep=1'],
  ])('panel-fe, %s', async (variant, keep) => {
    const { table, expected: variants, tolerance } = caseOf('panel-fe');
    const expected = variants[variant];
    const flags = `--y log_emp --x log_wage,log_output,lag(log_capital,1) --unit firm --time year${keep}`;
    agree(part(await json('fe', table, flags), 'se'), expected.se_classical, tolerance.default);
    const got = await json('fe', table, `${flags} --cluster sector`);
    agree(part(got, 'estimate'), expected.coef, tolerance.default);
    agree(part(got, 'se'), expected.clustered_nested.se, tolerance.default);
    agree(part(got, 'p'), expected.clustered_nested.p, tolerance.p);
    const { years: periods, singleton_firms: singletons, r2_with_dummies: r2, adj_r2_with_dummies: adj_r2 } = expected;
    const statistics = {
      ...pick(expected, 'n firms clusters df_resid ssr r2_within'),
      periods,
      singletons,
      r2,
      adj_r2,
    };
    agree({ ...got, ...got.statistics }, statistics, tolerance.default);
  });

  it('quantile', async () => {
    const { table, expected, tolerance } = caseOf('quantile');
    for (const fit of expected.fits) {
      const got = await json(
        'quantile',
        table,
        `--y growth --x lgdp2,fse2,gedy2,Iy2,gcony2 --tau ${fit.tau} --draws 20`,
      );
      agree(part(got, 'estimate'), fit.coef, tolerance.coef);
      const exact = 'objective objective_const_only residuals_negative residuals_zero';
      agree(got.statistics, pick(fit, exact), tolerance.objective);
      agree(got.statistics, pick(fit, 'pseudo_r2'), tolerance.pseudo_r2);
    }
  });

  it('probit', async () => {
    const { table, expected, tolerance } = caseOf('probit');
    const got = await json('probit', table, '--y union --x log_wage,school,exper,married,black,hispanic');
    agree(part(got, 'estimate'), expected.coef, tolerance.default);
    agree(part(got, 'se'), expected.observed_information.se, tolerance.default);
    agree(part(got, 'p'), expected.observed_information.p, tolerance.p);
    agree(got.statistics, pick(expected, 'events loglik loglik_null aic bic mcfadden_r2'), tolerance.loglik_aic_bic);
  });

  it.each([
    ['all_lags', '--x lag(n,1),w,lag(w,1),k,lag(k,1) --gmm n,w,k --gmm-lags 2:99'],
    ['lag2_only', '--x lag(n,1),w,lag(w,1),k,lag(k,1) --gmm n,w,k --gmm-lags 2:2'],
    ['exogenous_controls', '--x lag(n,1),w,k --gmm n'],
  ])('system-gmm, %s', async (variant, flags) => {
    const { table, expected: variants, tolerance } = caseOf('system-gmm');
    const expected = variants[variant];
    const got = await json('gmm', table, `--y n --unit firm --time year ${flags}`);
    agree(part(got, 'estimate'), expected.coef, tolerance.default);
    agree(part(got, 'se'), expected.se_robust, tolerance.default);
    agree(part(got, 'p'), expected.p, tolerance.p);
    const counts = {
      ...pick(expected, 'firms rows_differenced rows_level instruments'),
      hansen_df: expected.hansen.df,
    };
    agree(got.statistics, counts, {});
    for (const test of ['hansen', 'ar1', 'ar2', 'wald']) {
      const { statistic, p } = expected[test] ?? expected.wald_slopes;
      agree(got.statistics, { [test]: statistic }, tolerance.test_statistics);
      agree(got.statistics, { [`${test}_p`]: p }, tolerance.p);
    }
  });

  it('matching', async () => {
    const { table, expected, tolerance } = caseOf('matching');
    const got = await json(
      'match',
      table,
      '--y re78 --treatment treat --x age,educ,hispanic,white,married,nodegree,re74,re75',
    );
    agree(part(got, 'estimate'), expected.logit.coef, tolerance.logit);
    agree(got.statistics, pick(expected.with_repeats, 'difference'), tolerance.default);
    // A row's id is one less than its line.
    const { pairs, scores, balance } = got.matching;
    expect([0, 1].map((side) => pairs.map((pair: number[]) => pair[side] - 1))).toEqual(Object.values(expected.pairs));
    agree(
      scores.map(([, score]: number[]) => score),
      expected.propensity_score,
      tolerance.propensity_score,
    );
    agree(part({ coefficients: balance }, 'treated'), expected.covariate_means.treated, tolerance.default);
    agree(part({ coefficients: balance }, 'matched'), expected.covariate_means.matched_control, tolerance.default);
    for (const kind of ['with_repeats', 'unique_controls', 'unmatched']) {
      const [{ welch, wilcoxon, ...figures }, own] = [expected[kind], got.matching[kind]];
      agree(
        { ...own, ...own.welch, ...own.wilcoxon },
        { ...figures, ...pick(welch, 't df'), w: wilcoxon.W },
        tolerance.default,
      );
      agree({ t: own.welch.p, w: own.wilcoxon.p }, { t: welch.p, w: wilcoxon.p }, tolerance.p);
    }
  });
});
