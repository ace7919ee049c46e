// Turns a table of English templates into functions whose codes and arguments the compiler checks.
//
// Each part of the program has a table of its own in this folder, which loads with that part. Codes
// are stable, and unique across the tables and the engine's messages.
import { currentLanguage } from './language.js';
import {
  type Conventions,
  fillTemplate,
  type Message,
  type MessageArgs,
  type Template,
  type Translation,
} from './template.js';

type Placeholder<Text> = Text extends `${string}{${infer First}}${infer Rest}`
  ? First | Placeholder<Rest>
  : never;

type PlaceholderOf<Entry> = Entry extends { other: infer Text }
  ? Placeholder<Text> | 'count:number'
  : Placeholder<Entry>;

type ArgsOf<Entry> = {
  [
    Each in PlaceholderOf<Entry> as Each extends `${infer Name}:${string}` ? Name : Each
  ]: Each extends `${string}:number`
    ? number
    : Each extends `${string}:list`
      ? readonly string[]
      : string | number | Message;
};

/** Takes a code of `Table`, and the arguments that its template names, if there are any. */
export type Lookup<Table, Result> = <Code extends keyof Table & string>(
  code: Code,
  ...args: [PlaceholderOf<Table[Code]>] extends [never] ? [] : [ArgsOf<Table[Code]>]
) => Result;

const english: Conventions = {
  grammar: 'en',
  formatNumber: (value) => new Intl.NumberFormat('en').format(value),
  formatMessage: ({ message }) => message,
};

/** Makes messages for errors and problems, which programs read too and which are translated later. */
export function messagesOf<Table extends Translation>(table: Table): Lookup<Table, Message> {
  return (code: string, args: MessageArgs = {}) => ({
    code,
    args,
    message: fillTemplate(table[code] ?? code, args, english) ?? code,
  });
}

/** Makes text to show now, in the language in use. */
export function textsOf<Table extends Translation>(table: Table): Lookup<Table, string> {
  return (code: string, args: MessageArgs = {}) =>
    translated(code, args) ?? fill(table[code] ?? code, args, 'en') ?? code;
}

/** The text of a message in the language in use, or in English if that has none for its code. */
export function translate({ code, args, message }: Message): string {
  return translated(code, args) ?? message;
}

const numberFormats = new Map<string, Intl.NumberFormat>();

/** The format of numbers in the language in use. Making one is slow, so they are kept. */
export function numberFormat(options?: Intl.NumberFormatOptions): Intl.NumberFormat {
  const { tag } = currentLanguage();
  const key = JSON.stringify([tag, options]);
  const format = numberFormats.get(key) ?? new Intl.NumberFormat(tag, options);
  numberFormats.set(key, format);
  return format;
}

/** The format of dates in the language in use. */
export function dateFormat(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat(currentLanguage().tag, options);
}

function translated(code: string | undefined, args: MessageArgs | undefined): string | undefined {
  const { tag, translation } = currentLanguage();
  const template = code === undefined ? undefined : translation?.[code];
  return template ? fill(template, args ?? {}, tag) : undefined;
}

function fill(template: Template, args: MessageArgs, grammar: string): string | undefined {
  return fillTemplate(template, args, {
    grammar,
    formatNumber: (value) => numberFormat().format(value),
    formatMessage: ({ code, args, message }) => translated(code, args) ?? message,
  });
}
