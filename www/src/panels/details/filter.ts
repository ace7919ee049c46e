// Filters the details by a word. It works on what is shown, so it covers every section and language.

/** Hides the rows that lack the word, and the sections that are left without any. Returns whether anything is left. */
export function filterRows(content: Element, word: string): boolean {
  const wanted = word.trim().toLocaleLowerCase();
  const has = (element: Element | null) =>
    Boolean(element?.textContent?.toLocaleLowerCase().includes(wanted));
  let hasAny = false;
  for (const section of content.querySelectorAll<HTMLElement>(':scope > :is(.fold, .group)')) {
    const isNamed = has(section.querySelector(':scope > summary'));
    for (const row of section.querySelectorAll<HTMLElement>('.facts:not(.facts *) > div'))
      row.hidden = !isNamed && !has(row);
    section.hidden = !has(section);
    if (wanted && !section.hidden && section instanceof HTMLDetailsElement) section.open = true;
    hasAny ||= !section.hidden;
  }
  return hasAny || !wanted;
}
