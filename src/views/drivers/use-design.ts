import { useMemo } from 'react';
import {
  DESIGN_KEYS,
  type Design,
  type DesignText,
  designText,
  grainOf,
  parseDesign,
  termsOf,
} from '../../analyses/drivers/design';
import { problemWith } from '../../analyses/drivers/inquiry';
import { variablesOf } from '../../analyses/drivers/panel';
import type { Grain } from '../../analyses/drivers/panel/spans';
import type { Variable } from '../../analyses/drivers/panel/variable';
import { type ReadyStudy, STUDIES, studyText } from '../../analyses/drivers/studies';
import { columnsIn } from '../../analyses/drivers/terms';
import type { Period } from '../../dataset/calendar';
import type { Dataset } from '../../dataset/dataset';
import { attempt, type Problem } from '../../dataset/input-error';
import { go, usePlace } from '../../state/navigation';
import { useExploration } from '../exploring/exploration';

/** A design, with all that its rows can hold. */
export interface Plan {
  design: Design;
  grain: Grain;
  period: Period;
  variables: Map<string, Variable>;
}

export interface Designed {
  study: ReadyStudy;
  /** The studies that the data allows. */
  possible: ReadyStudy[];
  altered: boolean;
  /** One of the two. */
  plan?: Plan;
  problem?: Problem;
  alter(change: Partial<Design>): void;
}

/** The address's options of the table tab, which belong to a study as its design does. */
const TABLE_KEYS = ['columns', 'where'] as const;

/** With none of the last study's alterations. */
export function chooseStudy(id: string): void {
  const own: string[] = [...DESIGN_KEYS, ...TABLE_KEYS, 'outcome'];
  const others = Object.entries(usePlace.getState().options).filter(([key]) => !own.includes(key));
  go({ options: { ...Object.fromEntries(others), study: id } });
}

function planOf(dataset: Dataset, text: DesignText, period: Period): Pick<Designed, 'plan' | 'problem'> {
  const { value: plan, problem } = attempt(() => {
    const design = parseDesign(text);
    const grain = grainOf(design.rows, dataset, period);
    return { design, grain, period, variables: variablesOf(dataset, grain) };
  });
  return { plan, problem };
}

/** The study that the address names, or else the first that the data allows, with the address's alterations. */
export function useDesign(): Designed {
  const { dataset } = useExploration();
  const options = usePlace((place) => place.options);
  const period = usePlace((place) => place.period);
  const { texts, possible } = useMemo(() => {
    const variables = variablesOf(dataset, { level: 'firm', step: 'year' });
    const has = (name: string): boolean => !problemWith(variables, name);
    const written = new Map(STUDIES.map((study) => [study, studyText(study, has)]));
    const allowed = [...written].filter(([, text]) => {
      const { plan } = planOf(dataset, text, period);
      return plan && columnsIn(termsOf(plan.design)).every(has);
    });
    return { texts: written, possible: allowed.map(([study]) => study) };
  }, [dataset, period]);
  const study = STUDIES.find(({ id }) => id === options.study) ?? possible[0];
  const own = texts.get(study) as DesignText;
  const written = JSON.stringify(Object.fromEntries(DESIGN_KEYS.map((key) => [key, options[key] ?? own[key]])));
  const planned = useMemo(() => planOf(dataset, JSON.parse(written), period), [dataset, written, period]);

  function alter(change: Partial<Design>): void {
    if (!planned.plan) return;
    const [next, base] = [{ ...planned.plan.design, ...change }, parseDesign(own)].map(designText);
    const others = Object.entries(options).filter(([key]) => !(key in base));
    const changed = DESIGN_KEYS.filter((key) => next[key] !== base[key]).map((key) => [key, next[key]]);
    go({ options: { ...Object.fromEntries([...others, ...changed]), study: study.id } });
  }
  return { study, possible, altered: DESIGN_KEYS.some((key) => key in options), ...planned, alter };
}
