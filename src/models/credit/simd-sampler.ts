import { type KernelHeap, roundUp } from '../../kernels/heap';
import {
  BATCH,
  FIRM_BYTES,
  FIRM_KEY,
  FIRM_LOSS,
  FIRM_LOSS_UNITS,
  FIRM_STRESS_GAP,
  NORMAL_RANGE,
  NORMAL_STEPS,
} from '../../kernels/layout';
import { exp } from '../../numerics/elementary';
import { normalCdf } from '../../numerics/normal';
import { type BatchSums, quantityCount } from './batch-sums';
import type { ConditionalPortfolio, DefaultSampler } from './default-sampler';
import { logConstant, type Mixture, type MixtureSampler } from './normal-mixture';

export function simdMixtureSampler(heap: KernelHeap, mixture: Mixture): MixtureSampler {
  const { kernels } = heap;
  const size = mixture[0].mean.length;
  const fields = 1 + size + size * size;
  const at = heap.layOut(
    {
      components: mixture.length * fields * 4,
      weights: mixture.length * 8,
      points: size * BATCH * 8,
      factors: size * BATCH * 4 + size * 16,
      shares: mixture.length * BATCH * 4,
      out: BATCH * 4,
    },
    'mixture',
  );
  const floats = new Float32Array(kernels.memory.buffer);
  const doubles = new Float64Array(floats.buffer);
  mixture.forEach((component, c) => {
    doubles[at.weights / 8 + c] = component.weight;
    const record = at.components / 4 + c * fields;
    floats[record] = logConstant(component);
    floats.set(component.mean, record + 1);
    floats.set(component.root, record + 1 + size);
    for (let k = 0; k < size; k++) floats[record + 1 + size + k * (size + 1)] = 1 / component.root[k * (size + 1)];
  });
  const views = heap.views((buffer) => ({
    points: new Float64Array(buffer, at.points, size * BATCH),
    drawn: {
      factors: new Float32Array(buffer, at.factors, size * BATCH),
      logRatios: new Float32Array(buffer, at.out, BATCH),
      shares: new Float32Array(buffer, at.shares, mixture.length * BATCH),
    },
  }));
  return ({ uniforms, normals }) => {
    const { points, drawn } = views();
    points.set(uniforms);
    points.set(normals, BATCH);
    kernels.drawFactors(at.components, at.weights, mixture.length, size, at.points, at.factors);
    kernels.mixtureDensity(at.components, mixture.length, size, at.factors, at.shares, at.out);
    return drawn;
  };
}

export function simdBatchSums(heap: KernelHeap, losses: Float64Array, groups: number[][]): BatchSums {
  const { kernels } = heap;
  const firms = losses.length;
  const at = heap.layOut(
    {
      outcome: (BATCH + 2 * firms) * 4,
      losses: firms * 8,
      members: groups.reduce((total, { length }) => total + 1 + length, 0) * 4,
      work: firms * 8,
      sums: quantityCount(firms, groups.length) * 32,
    },
    'sums',
  );
  const { buffer } = kernels.memory;
  new Float64Array(buffer, at.losses).set(losses);
  const list = new Int32Array(buffer, at.members);
  let end = 0;
  for (const members of groups) {
    list[end] = members.length;
    list.set(members, end + 1);
    end += 1 + members.length;
  }
  const views = heap.views((memory) => ({
    outcome: new Float32Array(memory, at.outcome, BATCH + 2 * firms),
    moments: new Float64Array(memory, at.sums, 4 * quantityCount(firms, groups.length)),
  }));
  return {
    get moments(): Float64Array {
      return views().moments;
    },
    add: ({ distress, defaulted, stressed }) => {
      const { outcome } = views();
      outcome.set(distress);
      outcome.set(defaulted, BATCH);
      outcome.set(stressed, BATCH + firms);
      kernels.tallyBatch(at.outcome, at.losses, firms, at.members, groups.length, at.work, at.sums);
    },
  };
}

/** Taylor's cubic of Φ at each point, per step. Its relative error is 2e-6 at the lower end and 1e-7 above −5. */
function normalCubics(): Float32Array {
  const reach = NORMAL_RANGE * NORMAL_STEPS;
  const step = 1 / NORMAL_STEPS;
  const table = new Float32Array(4 * (2 * reach + 1));
  for (let point = -reach; point <= reach; point++) {
    const x = point * step;
    const slope = (step * exp((-x * x) / 2)) / Math.sqrt(2 * Math.PI);
    const cubic = [normalCdf(x), slope, (-x * slope * step) / 2, ((x * x - 1) * slope * step * step) / 6];
    table.set(cubic, 4 * (point + reach));
  }
  return table;
}

function sampler(heap: KernelHeap, portfolio: ConditionalPortfolio): DefaultSampler {
  const { kernels } = heap;
  const { firms, factors } = portfolio;
  // The firms that fill the last four have no loss.
  const count = roundUp(firms.length, 4);
  const at = heap.layOut(
    {
      firms: count * FIRM_BYTES,
      loadings: count * (1 + factors) * 4,
      factors: factors * BATCH * 4,
      logWeights: BATCH * 4,
      counters: BATCH * 4,
      scenarioOut: 2 * BATCH * 4,
      firmOut: 2 * count * 4,
    },
    'defaults',
  );
  const { buffer } = kernels.memory;
  const floats = new Float32Array(buffer);
  const integers = new Int32Array(buffer);
  firms.forEach((firm, i) => {
    const record = (at.firms + i * FIRM_BYTES) / 4;
    floats[record + FIRM_STRESS_GAP] = firm.stressGap * NORMAL_STEPS;
    floats[record + FIRM_LOSS] = firm.lossUnits * portfolio.lossPerUnit;
    integers[record + FIRM_LOSS_UNITS] = firm.lossUnits;
    integers[record + FIRM_KEY] = firm.key;
    const cutoff = at.loadings / 4 + (i - (i % 4)) * (1 + factors) + (i % 4);
    floats[cutoff] = firm.cutoff * NORMAL_STEPS;
    for (let k = 0; k < factors; k++) floats[cutoff + 4 * (1 + k)] = firm.loadings[k] * NORMAL_STEPS;
  });
  kernels.setPortfolio(at.firms, count, at.loadings, factors);
  kernels.setThreshold(portfolio.thresholdUnits, portfolio.lossPerUnit, portfolio.maxTwist);
  const views = heap.views((memory) => ({
    scenarios: new Float32Array(memory, at.factors, factors * BATCH),
    logWeights: new Float32Array(memory, at.logWeights, BATCH),
    counters: new Int32Array(memory, at.counters, BATCH),
    outcome: {
      distress: new Float32Array(memory, at.scenarioOut, BATCH),
      tailLoss: new Float32Array(memory, at.scenarioOut + BATCH * 4, BATCH),
      defaulted: new Float32Array(memory, at.firmOut, firms.length),
      stressed: new Float32Array(memory, at.firmOut + count * 4, firms.length),
    },
  }));
  return {
    logBounds: (points) => {
      const { scenarios, outcome } = views();
      scenarios.set(points);
      kernels.logBounds(at.factors, at.scenarioOut);
      return outcome.distress;
    },
    draw: (batch, detail) => {
      const { scenarios, logWeights, counters, outcome } = views();
      scenarios.set(batch.factors);
      for (let s = 0; s < BATCH; s++) logWeights[s] = batch.logWeights[s] - batch.logScale;
      counters.set(batch.counters);
      kernels.drawBatch(at.factors, at.logWeights, at.counters, at.scenarioOut, detail === 'firms' ? at.firmOut : 0);
      return outcome;
    },
  };
}

export function simdDefaultSampler(heap: KernelHeap): (portfolio: ConditionalPortfolio) => DefaultSampler {
  new Float32Array(heap.kernels.memory.buffer, heap.kernels.normalTable()).set(normalCubics());
  return (portfolio) => sampler(heap, portfolio);
}
