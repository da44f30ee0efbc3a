import type { ReactElement } from 'react';
import type { Fitted } from '../../analyses/drivers/estimate';
import type { Caption } from '../../charts/figure';
import { type JournalPanel, journalOf, journalTable, remarksOf } from '../../charts/journal';
import { Callout } from '../../ui/overlays';
import { Figure } from '../figures/Figure';

function Panel({ panel: { title = 'Models', heads, rows } }: { panel: JournalPanel }): ReactElement {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
    <section className="table-scroll fading" tabIndex={0} aria-label={`Estimates: ${title}`}>
      <table className="journal">
        <thead>
          <tr>
            <td />
            {heads.map((head) => (
              <th key={head} scope="col">
                {head}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ kind, label, cells }, at) => (
            <tr key={`${kind} ${label || rows[at - 1].label}`} className={kind}>
              <th scope="row">{label || <span className="unseen">Standard error</span>}</th>
              {cells.map((cell, i) => (
                <td key={heads[i]}>
                  {cell.replace(/\*+$/, '')}
                  <span className="stars">{/\*+$/.exec(cell)}</span>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

/** The models side by side, in a table for each outcome if they are many, with what puts them in doubt. */
export function JournalTables({ models, caption }: { models: Fitted[]; caption: Caption }): ReactElement[] {
  const { panels, legend } = journalOf(models);
  return panels.map((panel, at) => {
    const remarks = remarksOf(models.filter(({ number }) => panel.heads.includes(`(${number})`)));
    const [notes, doubts] = [true, false].map((isNote) =>
      remarks.filter(({ kind }) => (kind === 'note') === isNote).map(({ text }) => text),
    );
    return (
      <Figure
        key={panel.heads[0]}
        name={`regression-table-${at + 1}`}
        title={panel.title ? `${caption.title}: ${panel.title}` : caption.title}
        subtitle={`${caption.subtitle}. ${legend}`}
        source={caption.source}
        provisional={false}
        chart={{ table: () => journalTable([panel], []) }}
        sentences={doubts}
      >
        <Panel panel={panel} />
        {doubts.map((text) => (
          <Callout key={text} tone="warning">
            {text}
          </Callout>
        ))}
        {notes.length > 0 && (
          <details>
            <summary className="muted small">What was dropped and assumed ({notes.length})</summary>
            <ul className="small notes">
              {notes.map((text) => (
                <li key={text}>{text}</li>
              ))}
            </ul>
          </details>
        )}
      </Figure>
    );
  });
}
