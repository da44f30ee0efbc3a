import { createContext, useContext } from 'react';
import type { StoreApi, UseBoundStore } from 'zustand';
import type { Results } from '../analyses/results';
import type { Answer, Question } from '../analyses/what-if/questions';
import type { Problem } from '../dataset/input-error';
import type { OpenProject } from '../project/project';
import type { JobSpec } from '../workers/engine';
import type { Place } from './url-codec';

export type Outcome<Value> = { value: Value; problem?: undefined } | { value?: undefined; problem: Problem };

/** A project and its finished figures, from the page's workers or the command line's. Asking again gives the same promise. */
export interface Supply {
  open: OpenProject;
  results(spec: JobSpec): Promise<Outcome<Results>>;
  answer<Asked extends Question>(settings: JobSpec['settings'], question: Asked): Promise<Outcome<Answer<Asked>>>;
  fingerprint(): Promise<string>;
}

/** Stands in for the address and the stores while a view is rendered out of sight, to redraw a pinned figure. */
export interface Scene {
  place: Place;
  supply: Supply;
}

export const SceneContext = createContext<Scene | undefined>(undefined);

/** The store, whose hook reads the scene where there is one. */
export function orScene<State>(
  useStore: UseBoundStore<StoreApi<State>>,
  stateOf: (scene: Scene) => State,
): UseBoundStore<StoreApi<State>> {
  function useSlice(select = (state: State): unknown => state): unknown {
    const scene = useContext(SceneContext);
    const live = useStore(select);
    return scene ? select(stateOf(scene)) : live;
  }
  return Object.assign(useSlice, useStore) as UseBoundStore<StoreApi<State>>;
}
