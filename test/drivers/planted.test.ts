import { expect, test } from 'vitest';
import type { Fitted, Inference } from '../../src/analyses/drivers/estimate';
import { simulateExample } from '../../src/dataset/example';
import { PLANTED } from '../../src/dataset/example/characteristics';
import { fitted } from './inquiring';

const example = simulateExample();
const coefficient = ({ estimate }: Fitted, name: string) =>
  estimate?.coefficients.find((each) => each.name === name) as Inference;

/** Within three standard errors of the truth, and more than three from zero. */
function expectToFind({ estimate, se }: Inference, truth: number) {
  expect(Math.abs(estimate - truth)).toBeLessThan(3 * se);
  expect(estimate / se / Math.sign(truth)).toBeGreaterThan(3);
}

test('least squares finds what sets the expense ratio', () => {
  const [model] = fitted(example, { y: 'expense_ratio', models: 'ols;x=size,derivatives;cluster=firm' });
  for (const [name, truth] of Object.entries(PLANTED.expenseRatio)) expectToFind(coefficient(model, name), truth);
});

test('so does the median regression, in the mean over four examples', () => {
  const models = [example, ...[2, 3, 4].map(simulateExample)].flatMap((dataset) =>
    fitted(dataset, { y: 'expense_ratio', models: 'quantile;x=size,derivatives;cluster=firm;draws=100' }),
  );
  for (const [name, truth] of Object.entries(PLANTED.expenseRatio)) {
    const all = models.map((model) => coefficient(model, name));
    const estimate = all.reduce((total, each) => total + each.estimate, 0) / all.length;
    expectToFind({ ...all[0], estimate, se: Math.hypot(...all.map(({ se }) => se)) / all.length }, truth);
  }
});

test('a logit finds that large insurers use derivatives', () => {
  const [model] = fitted(example, { y: 'derivatives', models: 'logit;x=size;cluster=firm' });
  expectToFind(coefficient(model, 'size'), PLANTED.use.size);
});

test('matching on size finds what derivatives cost, which the plain difference misses', () => {
  const [{ estimate }] = fitted(example, {
    y: 'expense_ratio',
    models: 'match;x=size;treatment=derivatives;within=period;cluster=firm',
  });
  const { effect, unmatched } = estimate?.matching ?? expect.fail('Nothing was matched.');
  expectToFind(effect, PLANTED.expenseRatio.derivatives);
  expect(PLANTED.expenseRatio.derivatives - unmatched.difference).toBeGreaterThan(3 * effect.se);
});

test('system GMM and fixed effects find the loss ratio’s dynamics', () => {
  const x = 'x=lag(premium_growth,1);dynamic';
  const models = `gmm;${x};gmm-lags=2:3;collapse/fe;${x};cluster=firm`;
  for (const model of fitted(example, { y: 'loss_ratio', models })) {
    expectToFind(coefficient(model, 'lag(loss_ratio,1)'), PLANTED.lossRatio.lossRatio);
    expectToFind(coefficient(model, 'lag(premium_growth,1)'), PLANTED.lossRatio.premiumGrowth);
  }
});

test('solvent insurers and users of derivatives have the lower default risk', () => {
  const [model] = fitted(example, {
    y: 'log(inverse_z_pct)',
    models: 'ols;x=lag(solvency_ratio,1),lag(derivatives,1),size,factor(year);cluster=firm',
  });
  for (const name of ['lag(solvency_ratio,1)', 'lag(derivatives,1)'])
    expect(coefficient(model, name).high, name).toBeLessThan(0);
});
