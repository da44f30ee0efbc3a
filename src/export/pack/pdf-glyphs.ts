import { create, type Font } from 'fontkit';

export interface Glyphs {
  /** The text with a box for each letter that the typeface lacks, which would otherwise vanish. */
  shown(text: string): string;
  warning(): string | undefined;
}

const BOX = '□';
const MOST_NAMED = 5;

export function glyphsOf(typeface: Uint8Array): Glyphs {
  const font = create(typeface as Buffer) as Font;
  const lacks = (letter: string): boolean => !font.hasGlyphForCodePoint(letter.codePointAt(0) as number);
  const lacking = new Set<string>();
  return {
    shown: (text) =>
      text.replace(/\p{Cc}/gu, ' ').replace(/\S+/gu, (word) => {
        const letters = [...word.replace(/\p{Cf}/gu, '')];
        if (letters.some(lacks)) lacking.add(word);
        return letters.map((letter) => (lacks(letter) ? BOX : letter)).join('');
      }),
    warning: () =>
      lacking.size === 0
        ? undefined
        : `The PDF’s typeface lacks letters of ${[...lacking]
            .slice(0, MOST_NAMED)
            .map((word) => `“${word}”`)
            .join(
              ', ',
            )}${lacking.size > MOST_NAMED ? ' and more' : ''}, which show as ${BOX}. It has Latin, Greek and Cyrillic. Export the deck or the HTML file, or give such firms names in one of those scripts.`,
  };
}
