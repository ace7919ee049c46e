// Splits a text into characters and words. Firefox has `Intl.Segmenter` only from version 125.

/** What a reader takes for one character each: a letter stays with its accents. */
export function graphemes(content: string): string[] {
  return segments(content, 'grapheme') ?? content.match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];
}

/** Words, and each space or sign between them. */
export function words(content: string): string[] {
  // Chinese and Japanese have no spaces, so without a dictionary each character is a word.
  const wordOrCharacter = /(?:(?![\u2e80-\u9fff])[\p{L}\p{N}\p{M}])+|[^]/gu;
  return segments(content, 'word') ?? content.match(wordOrCharacter) ?? [];
}

function segments(content: string, granularity: 'word' | 'grapheme'): string[] | undefined {
  if (!Intl.Segmenter) return undefined;
  const segmenter = new Intl.Segmenter(undefined, { granularity });
  return Array.from(segmenter.segment(content), ({ segment }) => segment);
}
