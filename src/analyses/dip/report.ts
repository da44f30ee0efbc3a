import type { Firm } from '../../dataset/dataset';
import { GROUP_LEVELS, type GroupLevel, groupOf } from '../../dataset/groups';
import type { SimulatedRisk } from '../../models/credit/distress';
import type { Contribution } from '../../models/credit/distress-tally';
import { exp } from '../../numerics/elementary';
import { columnsFor } from '../columns';
import { type Column, type Frame, type Level, metricPositions, SYSTEM } from '../results';
import { DIP_METRICS, type DipMetric } from './metrics';
import type { Member } from './sample';
import { totalLiabilities, type WeekModel } from './week';

export interface Group {
  level: GroupLevel;
  name: string;
  /** Positions among the week's members. */
  members: number[];
}

export interface SimulatedWeek extends WeekModel {
  members: Member[];
  groups: Group[];
  rate: number;
  risk: SimulatedRisk;
}

export function dipColumns(firms: Firm[]): Column[] {
  return columnsFor(DIP_METRICS, firms);
}

export function groupsOf(members: Member[]): Group[] {
  return GROUP_LEVELS.flatMap((level) => {
    const groups = new Map<string, Group>();
    members.forEach(({ firm, industry }, i) => {
      const name = level === 'industry' ? industry : groupOf(firm, level);
      const group = groups.get(name);
      if (group) group.members.push(i);
      else groups.set(name, { level, name, members: [i] });
    });
    return [...groups.values()];
  });
}

export function writeWeek({ values, errors }: Frame, columns: Column[], week: SimulatedWeek): void {
  const { members, groups, risk } = week;
  const liabilities = totalLiabilities(members);
  const discount = exp(-week.rate);
  const amount = discount * liabilities;
  let positions: ReadonlyMap<string, number> | undefined;

  function put(metric: DipMetric, value: number, error = Number.NaN): void {
    const at = positions?.get(metric);
    if (at === undefined) return;
    values[at] = value;
    errors[at] = error;
  }

  /** What is put after this goes to the same firm or group. */
  function begin(level: Level, name: string, { tailLoss, share }: Contribution, own: number): void {
    positions = metricPositions(columns, level, name);
    put('dip', tailLoss.value * amount, tailLoss.error * amount);
    put('dip_unit', tailLoss.value * discount, tailLoss.error * discount);
    put('dip_share', share.value, share.error);
    put('liabilities', own);
  }

  const whole = { value: risk.tailLoss.value / risk.tailLoss.value, error: 0 };
  begin('system', SYSTEM, { tailLoss: risk.tailLoss, share: whole }, liabilities);
  put('psd', risk.psd.value, risk.psd.error);
  put('etl', risk.etl.value, risk.etl.error);
  put('firms', members.length);
  put('misfit', week.misfit);
  put('scenarios', risk.scenarios);
  put('precision_met', Number(risk.precise));
  groups.forEach((group, g) => {
    const own = group.members.map((i) => members[i]);
    begin(group.level, group.name, risk.groups[g], totalLiabilities(own));
    put('firms', own.length);
    put('recovery', own[0].recovery);
  });
  members.forEach((member, i) => {
    const { copd, copsd } = risk.firms[i];
    begin('firm', member.firm.id, risk.firms[i], member.liabilities);
    put('copd', copd.value, copd.error);
    put('copsd', copsd.value, copsd.error);
    put('pd', member.defaultProbability);
    put('correlation', week.correlations[i]);
  });
}
