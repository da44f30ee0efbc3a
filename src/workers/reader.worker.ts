import { type DecodedFile, decodeFiles, interpret } from '../import';
import type { ImportChoices } from '../import/choices';
import { checksFor } from '../project/checking';
import { type Edits, type Reading, readingOf, type Source } from '../project/project';
import { digest, packProject, unpackProject } from '../project/project-file';
import { serveInBrowser } from './browser';
import { sendingProblems } from './wire-error';

/** Decoding is the slow half, so a corrected guess or an added file reuses it. */
let decoded = new Map<string, DecodedFile>();

function read(sources: Source[], choices: ImportChoices, edits: Edits): Reading {
  const keyOf = ({ id }: Source): string => `${id} ${choices.encoding}`;
  const fresh = sources.filter((source) => !decoded.has(keyOf(source)));
  for (const [i, file] of decodeFiles(fresh, choices).entries()) decoded.set(keyOf(fresh[i]), file);
  const wanted = new Set(sources.map(keyOf));
  decoded = new Map([...decoded].filter(([key]) => wanted.has(key)));
  const reading = readingOf(
    interpret(
      sources.flatMap((source) => decoded.get(keyOf(source)) ?? []),
      choices,
    ),
  );
  return { ...reading, checked: checksFor(reading, edits) };
}

const reader = {
  read: sendingProblems(read),
  check: checksFor,
  sha256: digest,
  pack: sendingProblems(packProject),
  unpack: sendingProblems(unpackProject),
};

export type Reader = typeof reader;

serveInBrowser(reader);
