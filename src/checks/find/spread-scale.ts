import { countOf, lowest } from '../../basics/collections';
import { median } from '../../numerics/order-statistics';
import type { Severity } from '../check';
import { inDistress } from './distress';
import { type Finding, placeOf } from './finding';
import { type Series, sampledRows } from './series';
import {
  decimalsOf,
  levelOf,
  NEAR_PEERS,
  type Peers,
  peerSpreadOn,
  peersAmong,
  SAME_UNIT,
  USUAL_SPREAD,
} from './spread-peers';
import { HIGHEST_QUOTE, HIGHEST_SPREAD, spreadSteps } from './spread-steps';
import {
  apart,
  byPower,
  inOneUnit,
  nearestPower,
  type Stretch,
  shifted,
  stepAt,
  stretchesOf,
  tenTo,
  type UnitStep,
  whenWords,
} from './stretches';
import type { Survey } from './survey';
import { excessWords, figure, rescaling, stepWords, timesWords } from './wording';

/** How many times its peers' a firm's usual spread must be, or theirs its, to be in doubt. */
const FAR = 25;
/** A firm that ever comes this near its peers is in their unit. */
const EVER_NEAR = 5;
/** In basis points. The safest firms' spreads have medians of 8 or more. */
const LOW = { impossible: 1, unlikely: 3, possible: 8 };
const POWERS = [2, 3, 4];
const SAMPLES = 41;
/** Quotes have stopped if this share of them repeats the one before. */
const STOPPED = 0.25;

/** A spread, and how many times its peers' of that day it is. */
interface Comparison {
  spread: number;
  ratio: number;
  distress: boolean | undefined;
}

function compared(survey: Survey, series: Series, peers: Peers): Comparison[] {
  const all = sampledRows(series, SAMPLES);
  const fresh = all.filter((t) => !series.flats.some(({ first, last }) => t > first && t <= last));
  return fresh.map((t) => ({
    spread: series.values[t],
    ratio: series.values[t] / peerSpreadOn(peers, series.dates[t]),
    distress: inDistress(survey, series.column, series.dates[t]),
  }));
}

/** Distress moves a firm away from its peers, so the days without it say most about the unit. */
function telling(comparisons: Comparison[]): Comparison[] {
  const calm = comparisons.filter(({ distress }) => !distress);
  return calm.length >= Math.min(3, comparisons.length) ? calm : comparisons;
}

const usualRatio = (comparisons: Comparison[]): number => median(telling(comparisons).map(({ ratio }) => ratio));

/** Whether spreads without steps are in a wrong unit, and how sure that is. */
function doubt(series: Series, comparisons: Comparison[], ratio: number, hasPeers: boolean): Severity | undefined {
  const [spreads, ratios] = [comparisons.map(({ spread }) => spread), comparisons.map(({ ratio }) => ratio)];
  const level = median(spreads);
  if (level < LOW.impossible || (level < LOW.unlikely && ratio < 0.1)) return 'blocking';
  if (hasPeers && level < LOW.possible && ratio < 1 / FAR && Math.max(...ratios) < 1 / 2) return 'blocking';
  if (Math.min(...ratios) <= EVER_NEAR) return undefined;
  if (level > HIGHEST_SPREAD || (ratio > FAR && Math.max(...spreads) > HIGHEST_QUOTE)) return 'blocking';
  if (!(ratio > FAR)) return undefined;
  const states = telling(comparisons).map(({ distress }) => distress);
  if (states.includes(true)) return 'suspect';
  // Vendors repeat the last quote of a name that has defaulted.
  const rows = sampledRows(series, SAMPLES);
  const hasStopped = countOf(rows, (t) => series.values[t] === series.values[t - 1]) > STOPPED * rows.length;
  return states.includes(false) || (hasPeers && !hasStopped) ? 'blocking' : 'suspect';
}

/** The power that brings the spreads nearest their peers'. Between two, the number of decimals decides if it can. */
function wrongPower(series: Series, ratio: number, peers: Peers): number {
  const powers = POWERS.map((power) => (ratio > 1 ? power : -power));
  const nearest = lowest(powers, (power) => apart(ratio, tenTo(power))) ?? 0;
  if (apart(ratio, tenTo(nearest)) > FAR) return nearestPower(ratio);
  const written = median(peers.series.map(decimalsOf)) - decimalsOf(series);
  return powers.includes(written) && apart(ratio, tenTo(written)) < 10 ? written : nearest;
}

function findingsOf(stretches: Stretch[], severity: Severity, evidence: (some: Stretch[]) => string): Finding[] {
  return byPower(stretches).map(([power, some]) => {
    const firm = some[0].series.column;
    const verdict = `${severity === 'blocking' ? 'look' : 'may be'} ${excessWords(tenTo(power))}`;
    return {
      code: 'spread-scale',
      severity,
      firm,
      ...placeOf(some),
      message: `The spreads of ${firm} ${verdict} ${whenWords(some)}. ${evidence(some)}`,
      repair: rescaling(tenTo(-power)),
    };
  });
}

function firmFindings(survey: Survey, series: Series, steps: UnitStep[], peers: Peers, levels: number[]): Finding[] {
  const found = stretchesOf(series, steps);
  // The longest stretch need not be the sound one, so the one nearest the peers is taken.
  const ratioOfLongest = usualRatio(compared(survey, inOneUnit(found), peers));
  const sound = lowest(found, ({ power }) => apart(ratioOfLongest * tenTo(power)))?.power ?? 0;
  const stretches = shifted(found, -sound);
  const joined = inOneUnit(stretches);
  const comparisons = compared(survey, joined, peers);
  const [level, hasPeers] = [levelOf(joined), peers.series.length > 0];
  // Without peers, the firms that share the fault are judged together, so that all get the same factor.
  const alike = hasPeers ? level : median(levels.filter((each) => apart(each, level) < SAME_UNIT)) || level;
  const ratio = hasPeers ? usualRatio(comparisons) : alike / USUAL_SPREAD;
  const severity = !hasPeers && alike < LOW.unlikely ? 'blocking' : doubt(joined, comparisons, ratio, hasPeers);
  const beside = hasPeers
    ? `and they are typically ${timesWords(ratio)} the other firms' on the same dates`
    : `where about ${USUAL_SPREAD} bp is usual`;
  const evidence = (some: Stretch[]): string => {
    const step = stepAt(some, steps);
    if (step) return `They go ${stepWords(series, step)}.`;
    return `Their median is ${figure(level, 4)} bp, ${beside}.`;
  };
  if (!severity || (steps.length > 0 && severity === 'suspect')) return findingsOf(stretches, 'blocking', evidence);
  const power = wrongPower(joined, ratio, peers);
  return findingsOf(shifted(stretches, power), severity, evidence);
}

/** Spreads in percent, as fractions or without their decimal mark, throughout or for stretches. */
export function spreadScale(survey: Survey): Finding[] {
  const all = survey.all('cds').map((series) => ({ series, steps: spreadSteps(survey, series) }));
  const levels = new Map(all.filter(({ steps }) => steps.length === 0).map(({ series }) => [series, levelOf(series)]));
  const [peers, allLevels] = [peersAmong(levels), [...levels.values()]];
  return all.flatMap(({ series, steps }) => {
    const level = levels.get(series) ?? Number.NaN;
    if (peers.series.length > 0 && level >= LOW.unlikely && apart(level, peers.level) < NEAR_PEERS) return [];
    return firmFindings(survey, series, steps, peers, allLevels);
  });
}
