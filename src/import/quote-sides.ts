import { countOf, present } from '../basics/collections';
import { type QuoteSide, sideIn } from './vocabulary/contracts';
import { firmInName, type NamedRole, roleMentioned, roleNamed } from './vocabulary/roles';
import { spacedWords } from './vocabulary/words';

/** What the names of a table's folders, file and sheet say of its side of the quote. */
export interface NamedSide {
  side: QuoteSide;
  /** The names that make it a table of spreads. Without them it may hold the quotes of shares. */
  spreadsBy?: string;
}

const SHARE_ROLES: (NamedRole | undefined)[] = ['prices', 'returns', 'dataset'];

const namesSpreads = (name: string): boolean => /\b(cds|spreads?|credit default)\b/.test(spacedWords(name));
const namesShares = (name: string): boolean => /\b(shares?|stocks?|equity|equities)\b/.test(spacedWords(name));
const roleIn = (name: string): NamedRole | undefined => roleNamed(name) ?? roleMentioned(name);

/** In a study's folder called "cds", `bid.csv` beside `prices.csv` holds the quotes of shares. */
function liesBesideShares(folders: string[], paths: string[][]): boolean {
  return paths.some((path) => {
    const inner = folders.every((name, at) => path[at] === name) ? path.slice(folders.length) : [];
    return !inner.some(sideIn) && inner.some((name) => SHARE_ROLES.includes(roleIn(name)));
  });
}

/** "AIG prices.csv" in a folder called `cds_bid` holds spreads; `rates.csv` there does not. */
function holdsOthers(inner: string[], side: string): boolean {
  const plain = firmInName(spacedWords(side)) === undefined;
  const others = countOf(present(inner.map(roleIn)), (role) =>
    role === 'prices' ? !plain : !['cds', 'bid', 'ask'].includes(role),
  );
  return others > 0 || inner.some(namesShares);
}

/**
 * Makes a reader of the paths, each of which runs from the outermost folder to the sheet. `given` says that the user
 * gave the whole input as spreads.
 */
export function sideReader(paths: string[][]): (path: string[], given: boolean) => NamedSide | undefined {
  const besideShares = new Map<string, boolean>();
  return (path, given) => {
    // A firm's file may be called BID or ASK, so a name that also says "CDS" counts first.
    const both = path.findLastIndex((name) => sideIn(name) && namesSpreads(name));
    const at = both >= 0 ? both : path.findLastIndex(sideIn);
    const side = at < 0 ? undefined : sideIn(path[at]);
    if (!side) return undefined;
    if (holdsOthers(path.slice(at), path[at])) return { side };
    const spreads = both >= 0 ? both : path.findLastIndex(namesSpreads);
    if (spreads < 0) return given ? { side, spreadsBy: path[at] } : { side };
    const spreadsBy = path.slice(Math.min(at, spreads), Math.max(at, spreads) + 1).join('/');
    if (spreads >= at) return { side, spreadsBy };
    const folders = path.slice(0, spreads + 1);
    const key = folders.join('/');
    if (!besideShares.has(key)) besideShares.set(key, liesBesideShares(folders, paths));
    return besideShares.get(key) ? { side } : { side, spreadsBy };
  };
}
