import type { ComponentType } from 'react';
import { prerender } from 'react-dom/static.browser';
import type { Pin } from '../../project/briefing';
import { type Scene, SceneContext } from '../../state/scene';
import { type ChartFrameProps, FigureTaker } from '../../ui/ChartFrame';
import { asOfIn, type Exploration, ExplorationContext, weekOf } from '../exploration';
import { leadFor } from '../leads';
import { sampleRemarks } from '../SampleCallout';
import { VIEWS } from '../shell/views';
import { type Draft, explorationIn, panelOf } from './draft';

/** Renders a view with no page, waiting for its results, until the named figure appears. */
async function takeFigure(
  Content: ComponentType,
  name: string,
  scene: Scene,
  exploration?: Exploration,
): Promise<ChartFrameProps | undefined> {
  const found = new AbortController();
  let figure: ChartFrameProps | undefined;
  let fault: unknown;
  function take(each: ChartFrameProps): void {
    if (each.name !== name) return;
    figure = each;
    queueMicrotask(() => found.abort());
  }
  const onError = (error: unknown): void => {
    fault ??= error;
  };
  await prerender(
    <SceneContext value={scene}>
      <ExplorationContext value={exploration}>
        <FigureTaker value={take}>
          <Content />
        </FigureTaker>
      </ExplorationContext>
    </SceneContext>,
    { signal: found.signal, onError },
  ).catch(onError);
  if (!figure && fault) throw fault;
  return figure;
}

/** The figure as its view draws it at the scene's address, with the cautions that stand beside it there. */
export async function pinnedDraft({ figure: name, form, label }: Pin, scene: Scene): Promise<Draft> {
  const { place, supply } = scene;
  const view = VIEWS.find(({ id }) => id === place.view) ?? VIEWS[0];
  const { lead } = leadFor(supply.open.dataset, place.options.lead, view.leads);
  const exploration = view.ofData ? undefined : await explorationIn(scene, lead);
  const figure = await takeFigure(view.Content, name, scene, exploration);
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
  const { chart, subtitle, quotes } = figure;
  if (typeof chart === 'string') return { ...draft, failure: chart };
  const remarks = exploration && asOf && figure.source === exploration.source ? sampleRemarks(exploration, asOf) : {};
  return {
    ...draft,
    sentences: Object.values(remarks).filter((remark) => remark !== undefined),
    panels: [panelOf(form === 'table' ? { table: chart.table } : chart, subtitle)],
    quotes,
  };
}
