import type { ComponentType } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import type { Pin } from '../../project/briefing';
import { type Scene, SceneContext, type Supply } from '../../state/scene';
import { type ChartFrameProps, FigureTaker } from '../../ui/ChartFrame';
import { asOfIn, type Exploration, ExplorationContext, weekOf } from '../exploring/exploration';
import { leadFor } from '../exploring/leads';
import { sampleRemarks } from '../exploring/sample-cautions';
import { VIEWS } from '../shell/views';
import { type Draft, explorationIn, panelOf } from './draft';

/** The same supply, which notes each promise that it gives. */
function noting({ open, ...means }: Supply, given: Set<unknown>): Supply {
  const noted = Object.entries<(...args: never[]) => unknown>(means).map(([name, ask]) => [
    name,
    (...args: never[]) => {
      const promise = ask(...args);
      given.add(promise);
      return promise;
    },
  ]);
  return { open, ...Object.fromEntries(noted) };
}

/**
 * Renders a view with no page, again whenever results have arrived, until the named figure appears.
 * React's streaming renderers would wait by themselves, but they keep their contexts where the page keeps its own, and
 * the live views would then show the scene.
 */
async function takeFigure(
  Content: ComponentType,
  name: string,
  { place, supply }: Scene,
  exploration?: Exploration,
): Promise<ChartFrameProps | undefined> {
  const given = new Set<unknown>();
  let figure: ChartFrameProps | undefined;
  function take(each: ChartFrameProps): void {
    if (each.name === name) figure = each;
  }
  const view = (
    <SceneContext value={{ place, supply: noting(supply, given) }}>
      <ExplorationContext value={exploration}>
        <FigureTaker value={take}>
          <Content />
        </FigureTaker>
      </ExplorationContext>
    </SceneContext>
  );
  for (;;) {
    const arrived = given.size;
    try {
      renderToStaticMarkup(view);
    } catch (error) {
      // Waiting for a result ends the rendering as an error does.
      if (!figure && given.size === arrived) throw error;
    }
    if (figure || given.size === arrived) return figure;
    await Promise.all(given);
  }
}

/** The figure as its view draws it at the scene's address, with the cautions that stand beside it there. */
export async function pinnedDraft({ figure: name, form, label }: Pin, scene: Scene): Promise<Draft> {
  const { place, supply } = scene;
  const view = VIEWS.find(({ id }) => id === place.view) ?? VIEWS[0];
  const { lead } = leadFor(supply.open.dataset, place.options.lead, view.leads);
  const exploration = view.ofData ? undefined : await explorationIn(scene, lead);
  const figure = await takeFigure((await view.load?.())?.default ?? view.Content, name, scene, exploration);
  const asOf = exploration && asOfIn(exploration.results, weekOf(exploration.results, place.asOf));
  const draft = {
    title: figure?.title ?? label,
    sentences: [],
    panels: [],
    source: [figure?.source, figure?.about?.caveat].filter(Boolean).join(' '),
    date: asOf?.date,
    used: exploration ? [exploration.history] : [],
  };
  if (!figure) return { ...draft, failure: `The ${view.label} view has no such figure for this data.` };
  const { chart, subtitle, quotes, sentences = [] } = figure;
  if (typeof chart === 'string') return { ...draft, failure: chart };
  const remarks = exploration && asOf && figure.source === exploration.source ? sampleRemarks(exploration, asOf) : {};
  return {
    ...draft,
    sentences: [...sentences, ...Object.values(remarks).filter((remark) => remark !== undefined)],
    panels: [panelOf(form === 'table' ? { table: chart.table } : chart, subtitle)],
    quotes,
  };
}
