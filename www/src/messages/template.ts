// The form in which a message is written, in every language, and how its arguments are put in.

/**
 * A text with placeholders: `{name}` as it is, `{name:number}` and `{name:list}` through `Intl`.
 * `{name:series}` is texts with commas between them. `{name:code}` is the template `name.` and the
 * argument, filled with the same arguments.
 * A text that depends on the argument `count` has a form for each plural category of its language.
 */
export type Template = string | ({ other: string } & Partial<Record<Intl.LDMLPluralRule, string>>);

/** The templates of one language, by code. A code that is missing is shown in English. */
export type Translation = Readonly<Record<string, Template>>;

/** The arguments of a message. One of them may be a message itself. */
export type MessageArgs = Readonly<Record<string, unknown>>;

/** Something to tell the user, from the page's code or from the engine. */
export interface Message {
  /** A stable name for what is said. */
  code?: string;
  args?: MessageArgs;
  /** The text in English. */
  message: string;
}

/** How arguments are written. */
export interface Conventions {
  /** The language of the template, which decides its plurals and lists. */
  grammar: string;
  formatNumber(value: number): string;
  /** The text of an argument that is a message, if that can be had. */
  formatMessage(message: Partial<Message>): string | undefined;
}

/** Gives `undefined` if the template names an argument that is not there. */
export function fillTemplate(
  template: Template,
  args: MessageArgs,
  conventions: Conventions,
): string | undefined {
  let isWhole = true;
  const form = pluralForm(template, Number(args.count), conventions.grammar);
  const text = form.replace(/\{(\w+)(?::(\w+))?\}/g, (_, name: string, kind?: string) => {
    const written =
      kind === 'code'
        ? conventions.formatMessage({ code: `${name}.${String(args[name])}`, args })
        : formatArgument(args[name], kind, conventions);
    isWhole &&= written !== undefined;
    return written ?? '';
  });
  return isWhole ? text : undefined;
}

function pluralForm(template: Template, count: number, language: string): string {
  if (typeof template === 'string') return template;
  return template[new Intl.PluralRules(language).select(count)] ?? template.other;
}

function formatArgument(
  value: unknown,
  kind: string | undefined,
  conventions: Conventions,
): string | undefined {
  // The engine gives `null` for what it does not know, such as the class of a record.
  if (value === null) return '';
  if (typeof value === 'string') return value;
  if (typeof value === 'number')
    return kind === 'number' ? conventions.formatNumber(value) : String(value);
  if (Array.isArray(value) && kind === 'series') return value.join(', ');
  if (Array.isArray(value))
    return new Intl.ListFormat(conventions.grammar).format(value.map(String));
  return value ? conventions.formatMessage(value) : undefined;
}
