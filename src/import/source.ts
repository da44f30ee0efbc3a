import { groupBy, present } from '../basics/collections';
import type { ImportChoices, Role, TableChoice } from './choices';
import type { DecodedFile } from './decode';
import type { Grid } from './decode/grid';
import type { Finding, Note } from './findings';
import { type NamedSide, sideReader } from './quote-sides';
import { type NamedRole, roleNamed } from './vocabulary/roles';

/** One sheet or text file, with what its name and the user say of it. */
export interface Source {
  id: string;
  file: string;
  label: string;
  grid: Grid;
  /** The sheet's name, the file's without its ending, and the folder's. */
  names: { sheet?: string; file: string; folder?: string };
  /** Those names from the outermost folder inwards. */
  path: string[];
  quotes?: NamedSide;
  /** The role that the user gave it. */
  role?: Role;
  /** The role after which it is named. */
  named?: NamedRole;
  choice: Omit<TableChoice, 'id'>;
  /** The id of the table whose dates it takes if it has none. */
  spareDates?: string;
  choices: ImportChoices;
  findings: Finding[];
  note: Note;
}

export function stemOf(path: string): string {
  return path.replace(/^.*\//, '').replace(/\.(csv|tsv|tab|txt|dat|prn|xls[xmb]?|ods|zip|gz)$/i, '');
}

const pathOf = (file: string, { sheet }: Grid): string[] => present([...file.split('/').map(stemOf), sheet?.trim()]);

export function sourcesOf(decoded: DecodedFile[], choices: ImportChoices): Source[] {
  const seen = new Map<string, number>();
  const choicesById = groupBy(choices.tables ?? [], ({ id }) => id);
  const sideOf = sideReader(
    decoded.flatMap(({ documents }) => documents.flatMap(({ path, grids }) => grids.map((grid) => pathOf(path, grid)))),
  );
  return decoded.flatMap((file) =>
    file.documents.flatMap(({ path, grids }) =>
      grids.map((grid): Source => {
        const address = grid.sheet === undefined ? path : `${path}#${grid.sheet}`;
        const copy = (seen.get(address) ?? 0) + 1;
        seen.set(address, copy);
        const suffix = copy === 1 ? '' : ` (${copy})`;
        const id = address + suffix;
        const label = grid.sheet === undefined ? id : `${path}${suffix}, sheet ${grid.sheet.trim()}`;
        const choice: Source['choice'] = Object.assign({}, ...(choicesById.get(id) ?? []));
        const names = { sheet: grid.sheet?.trim(), file: stemOf(path), folder: path.split('/').at(-2) };
        const named = roleNamed(names.sheet ?? '') ?? (grids.length === 1 ? roleNamed(names.file) : undefined);
        const findings: Finding[] = [];
        const said = new Set<string>();
        const note: Note = (kind, message) => {
          if (!said.has(message)) findings.push({ kind, place: label, message });
          said.add(message);
        };
        // A role given to a whole workbook or folder does not overrule the tables that are named after another.
        const among = grids.length > 1 || names.folder !== undefined;
        const role = choice.role ?? (among && named ? undefined : file.role);
        const parts = pathOf(path, grid);
        const quotes = sideOf(parts, file.role === 'cds');
        return {
          id,
          file: file.name,
          label,
          grid,
          names,
          path: parts,
          quotes,
          role,
          named,
          choice,
          choices,
          findings,
          note,
        };
      }),
    ),
  );
}
