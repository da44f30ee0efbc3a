import { refuse } from '../dataset/input-error';
import type { DecodedFile, Probes } from './decode';
import type { Probe } from './decode/probing';
import { interpret } from './interpret';
import { roleNamed } from './vocabulary/roles';

/** Refuses a large table of which a part is past a limit already, before the rest is parsed. */
const probeTable: Probe = (grid, path, only) => {
  const role = roleNamed(grid.sheet ?? '') ? undefined : ('prices' as const);
  const file = { name: path, role, documents: [{ path, grids: [grid] }], findings: [] };
  const { problems } = interpret([file], { dates: 'dmy', decimal: 'point' });
  const problem = problems.find(({ limit }) => limit && (only === undefined || limit === only));
  if (problem) refuse({ ...problem, place: path });
};

/** No role is supposed here: a sheet of something else must not add to the firms of the others. */
function probeSheets(starts: DecodedFile): void {
  const problem = interpret([starts], { dates: 'dmy', decimal: 'point' }).problems.find(
    ({ limit }) => limit === 'firms',
  );
  const [{ path }] = starts.documents;
  if (problem) refuse(problem.place.startsWith(path) ? problem : { ...problem, place: path });
}

export const PROBES: Probes = { table: probeTable, sheets: probeSheets };
