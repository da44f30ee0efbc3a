import { type Day, inPeriod } from './calendar';
import type { Firm } from './dataset';

/** The highest owner that has the data to be in the sample, and whose accounts therefore hold this firm's. */
export function consolidatingParent(
  firm: Firm,
  date: Day,
  firms: Map<string, Firm>,
  eligible: Set<string>,
): Firm | undefined {
  if (firm.parent === undefined) return undefined;
  const ownerOf = ({ parent, parentFrom, parentTo }: Firm): Firm | undefined =>
    parent !== undefined && inPeriod(date, { from: parentFrom, to: parentTo }) ? firms.get(parent) : undefined;
  const owners: Firm[] = [];
  for (let owner = ownerOf(firm); owner && !owners.includes(owner); owner = ownerOf(owner)) owners.push(owner);
  // Firms that own each other would otherwise all be left out.
  return owners.includes(firm) ? undefined : owners.findLast(({ id }) => eligible.has(id));
}

const SUBSIDIARY = 'It is a subsidiary of';

/** Why a firm is left out in favour of its owner. */
export const asSubsidiary = ({ name }: Firm, since = 'which is in the sample'): string =>
  `${SUBSIDIARY} ${name}, ${since}.`;

/** A reason for leaving a firm out, without the name that would give each subsidiary a reason of its own. */
export const withoutParent = (reason: string): string =>
  reason.startsWith(SUBSIDIARY) ? `${SUBSIDIARY} another.` : reason;
