import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { toTenths } from '../../time/calendar';
import { WallDate } from '../../time/date';
import { FileError } from '../file-error';
import { checkLimit, LIMITS } from '../limits';

/** An element of the file. A child that is missing, or is not of the kind asked for, reads as undefined. */
export class Element {
  constructor(private readonly content: unknown) {}

  private children(name: string): readonly unknown[] {
    const { content } = this;
    if (typeof content !== 'object' || content === null || !Object.hasOwn(content, name)) return [];
    const found = (content as Record<string, unknown>)[name];
    return Array.isArray(found) ? found : [found];
  }

  /** The elements at a path, such as `all('Tasks', 'Task')`. */
  all(name: string, ...rest: string[]): Element[] {
    const found = this.children(name).map((child) => new Element(child));
    const [next, ...later] = rest;
    return next === undefined ? found : found.flatMap((child) => child.all(next, ...later));
  }

  text(name: string): string | undefined {
    const [found] = this.children(name);
    return typeof found === 'string' && found !== '' ? found : undefined;
  }

  number(name: string): number | undefined {
    const number = Number(this.text(name));
    return Number.isFinite(number) ? number : undefined;
  }

  flag(name: string): boolean | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : text === '1' || text === 'true';
  }

  /** A zone, which some tools add, is dropped: the times are the wall clock's. */
  date(name: string): WallDate | undefined {
    return WallDate.fromIso(this.text(name)?.replace(/(Z|[+-]\d\d:\d\d)$/, '') ?? '');
  }

  /** Reads `PT8H30M0S` as minutes. */
  minutes(name: string): number | undefined {
    const parts = /^P(?:0Y)?(?:0M)?(?:([\d.]+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/.exec(
      this.text(name) ?? '',
    );
    const [days = NaN, hours = 0, minutes = 0, seconds = 0] = parts?.slice(1).map((part) => Number(part ?? 0)) ?? [];
    const total = toTenths((days * 24 + hours) * 60 + minutes + seconds / 60);
    return Number.isFinite(total) ? total : undefined;
  }
}

const NAMED = new Map(Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" }));

/** XML's own five names and character numbers: nothing that could grow. */
function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:#x([\da-f]{1,6})|#(\d{1,7})|(\w{2,4}));/gi,
    (whole, hex?: string, decimal?: string, name?: string) => {
      if (name) return NAMED.get(name) ?? whole;
      const code = hex ? parseInt(hex, 16) : Number(decimal);
      return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
    },
  );
}

const ignore = (): void => undefined;

function parse(text: string): unknown {
  const parser = new XMLParser({
    parseTagValue: false,
    removeNSPrefix: true,
    jPath: false,
    maxNestedTags: LIMITS.nesting.most,
    entityDecoder: {
      decode: decodeEntities,
      setExternalEntities: ignore,
      addInputEntities: ignore,
      reset: ignore,
      setXmlVersion: ignore,
    },
  });
  try {
    return parser.parse(text);
  } catch (error) {
    const { message } = error as Error;
    if (/nested/i.test(message)) checkLimit('nesting', Infinity);
    throw new FileError(`The XML cannot be read: ${message.slice(0, 200)}`);
  }
}

/** The file's Project element. Throws a `FileError` that names the cause where there is none to trust. */
export function parseProject(text: string): Element {
  checkLimit('bytes', text.length);
  const root = /<(?![?!])(?:[\w.-]+:)?([\w.-]*)/.exec(text.slice(0, 100_000).replace(/<!--[^]*?(-->|$)/g, ''));
  if (/<!(DOCTYPE|ENTITY)/.test(text.replace(/<!\[CDATA\[[^]*?(\]\]>|$)/g, ''))) {
    throw new FileError(
      'The XML declares a document type or entities, which Microsoft Project never writes, so it is refused. Save it again from Project.',
    );
  }
  if (root?.[1] !== 'Project')
    throw new FileError('This is not Microsoft Project XML. In Project, choose Save As and then XML Format.');
  if (!/<\/(?:[\w.-]+:)?Project\s*>|<Project[^<>]*\/>/.test(text.slice(-10_000))) {
    throw new FileError('The XML is damaged: it stops before its end. Save or copy it again.');
  }
  const verdict = XMLValidator.validate(text.trimStart());
  if (verdict !== true)
    throw new FileError(`The XML is damaged at line ${verdict.err.line}: ${verdict.err.msg.slice(0, 200)}`);
  return new Element(parse(text)).all('Project')[0]!;
}

/** Markup, as against text that has yet to be escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = undefined | string | number | boolean | WallDate | Markup | readonly Markup[];

// oxlint-disable-next-line no-control-regex -- XML has no way to hold these.
const UNWRITABLE = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g;

function escaped(text: string): string {
  return text.replace(UNWRITABLE, '').replace(/[&<>\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function spell(content: NonNullable<Content>): string {
  if (content instanceof WallDate) return `${String(WallDate.fromMinutes(content.minutes))}:00`;
  if (typeof content !== 'object') return typeof content === 'string' ? escaped(content) : String(Number(content));
  return content instanceof Markup ? content.text : content.map(({ text }) => text).join('');
}

/**
 * An element with a child for each field that is defined, in order. A list under a name that starts with `_` is put
 * in as it is, for elements that repeat.
 */
export function element(name: string, fields: Readonly<Record<string, Content>>): Markup {
  const children = Object.entries(fields).map(([field, content]) => {
    if (content === undefined || (Array.isArray(content) && content.length === 0)) return '';
    return field.startsWith('_') ? spell(content) : `<${field}>${spell(content)}</${field}>`;
  });
  return new Markup(`<${name}>${children.join('')}</${name}>\n`);
}

export function spellDuration(minutes: number): string {
  const seconds = Math.round(minutes * 60);
  return `PT${Math.floor(seconds / 3600)}H${Math.floor(seconds / 60) % 60}M${seconds % 60}S`;
}
