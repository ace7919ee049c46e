// The language of all the viewers on a page, and the translations that there are.
import type { Translation } from './template.js';

/** A translation, or a function that fetches it when its language is first needed. */
export type TranslationSource = Translation | (() => Promise<Translation>);

/** The language in use. Each change makes a new object. */
export interface Language {
  /** The language of the page or of the user's choice, which decides how numbers are written. */
  tag: string;
  /** The translation for that language, if there is one and it has arrived. */
  translation?: Translation;
}

/** The translations that come with Oriel, by language tag. */
const builtIn = new Map<string, TranslationSource>([
  ['de', async () => (await import('./de/index.js')).translation],
  ['fr', async () => (await import('./fr/index.js')).translation],
  ['ko', async () => (await import('./ko/index.js')).translation],
  ['zh-Hans', async () => (await import('./zh/index.js')).translation],
]);
/** Those that the page has added. They take the place of Oriel's own. */
const added = new Map<string, TranslationSource>();
const fetched = new Map<TranslationSource, Promise<Translation>>();
const listeners = new Set<() => void>();
let chosenTag: string | undefined;
let current: Language | undefined;

/** The language in use. The first call starts to follow the `lang` of the page. */
export function currentLanguage(): Language {
  if (current) return current;
  current = { tag: wantedTag() };
  if (typeof document !== 'undefined') {
    const follow = () => void update().catch(console.warn);
    new MutationObserver(follow).observe(document.documentElement, { attributeFilter: ['lang'] });
    queueMicrotask(follow);
  }
  return current;
}

/**
 * Adds the translation for a language such as `de` or `zh-Hans`. The promise resolves once it is in
 * use, or at once if the page has another language.
 */
export async function addLanguage(tag: string, source: TranslationSource): Promise<void> {
  added.set(new Intl.Locale(tag).baseName, source);
  await update();
}

/** Chooses the language of every viewer. With `undefined` they follow the page's `lang` again. */
export function setLanguage(tag: string | undefined): Promise<void> {
  chosenTag = tag;
  return update();
}

/** The language that `setLanguage` has chosen, or `undefined` while the viewers follow the page. */
export function chosenLanguage(): string | undefined {
  return chosenTag === undefined ? undefined : wantedTag();
}

/** The tags of English and of every language that has a translation. */
export function availableLanguages(): string[] {
  return [...new Set(['en', ...builtIn.keys(), ...added.keys()])];
}

/** Calls `listener` after each change of language, until the function that it returns is called. */
export function onLanguageChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function wantedTag(): string {
  const ofPage = typeof document === 'undefined' ? '' : document.documentElement.lang;
  try {
    return new Intl.Locale((chosenTag ?? ofPage).replaceAll('_', '-')).toString();
  } catch {
    return 'en';
  }
}

/** Finds the source for `zh-CN` under `zh-CN`, `zh-Hans` or `zh`, in that order. */
function sourceFor(tag: string): TranslationSource | undefined {
  const locale = new Intl.Locale(tag);
  const { language, script } = locale.maximize();
  const findIn = (sources: Map<string, TranslationSource>) =>
    sources.get(locale.baseName) ?? sources.get(`${language}-${script}`) ?? sources.get(language);
  return findIn(added) ?? findIn(builtIn);
}

function fetchOnce(source: () => Promise<Translation>): Promise<Translation> {
  const fetching = fetched.get(source) ?? source();
  fetched.set(source, fetching);
  fetching.catch(() => fetched.delete(source));
  return fetching;
}

async function update(): Promise<void> {
  const tag = wantedTag();
  const source = sourceFor(tag);
  let translation: Translation | undefined;
  try {
    translation = typeof source === 'function' ? await fetchOnce(source) : source;
  } finally {
    // A translation that cannot be fetched leaves the text in English. One that comes late is dropped.
    if (tag === wantedTag() && source === sourceFor(tag)) use({ tag, translation });
  }
}

function use(language: Language): void {
  const { tag, translation } = currentLanguage();
  if (tag === language.tag && translation === language.translation) return;
  current = language;
  for (const listener of listeners) listener();
}
