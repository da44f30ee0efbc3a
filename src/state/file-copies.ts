import type { Project } from '../project/project';
import { browserMemory, parsed } from './web-storage';

/** When a project was last saved to a file, or the date of the file that it was opened from. */
export interface FileCopy {
  savedAt: number;
  /** False if the project has changed since. */
  isCurrent: boolean;
}

/** The revision in the store of each version of a project that this tab has read or made. */
export const revisionOf = new WeakMap<Project, string>();

interface Note {
  savedAt: number;
  revision?: string;
}

/** For a browser that lets nothing be stored. */
const ownNotes = new Map<string, Note>();
const keyOf = (id: string): string => `file-copy.${id}`;

export function noteFileCopy(project: Project, savedAt = Date.now()): void {
  const note = { savedAt, revision: revisionOf.get(project) };
  ownNotes.set(project.id, note);
  browserMemory.set(keyOf(project.id), JSON.stringify(note));
}

export function forgetFileCopy(id: string): void {
  ownNotes.delete(id);
  browserMemory.set(keyOf(id), undefined);
}

export function fileCopyOf(project: Project): FileCopy | undefined {
  const note = parsed<Note>(browserMemory.get(keyOf(project.id))) ?? ownNotes.get(project.id);
  return note && { savedAt: note.savedAt, isCurrent: note.revision === revisionOf.get(project) };
}
