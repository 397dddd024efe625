import type { SyntaxNode, Tree, TreeCursor } from '@lezer/common';
import { parser } from './formula.grammar';
import { complaint, NO_REMAINDER } from './habits';
import { keyword } from './keywords';
import type { ErrorKind } from '../values/values';

export const MAX_FORMULA_LENGTH = 20_000;
export const MAX_FORMULA_DEPTH = 250;

export interface Span {
  readonly from: number;
  readonly to: number;
}

/** What is wrong with a formula, and where. */
export interface Problem extends Span {
  readonly kind: ErrorKind;
  readonly message: string;
  /** Text that could stand in the span instead. */
  readonly suggestion?: string;
  /** What to call the suggestion, where it is too long to show. */
  readonly fixLabel?: string;
  /** The suggestion is surely what was meant, so an editor takes it on Enter. */
  readonly isSure?: boolean;
}

export interface Name extends Span {
  readonly text: string;
  /** The bracket or brace that it is written in. */
  readonly opening?: string;
}

export type Operator = '^' | '*' | '/' | '+' | '-' | '&' | '=' | '!=' | '<' | '<=' | '>' | '>=' | 'and' | 'or';

/** A formula as written. `x.F(y)` has already become `F(x, y)`. */
export type Syntax = Span &
  (
    | {
        readonly kind: 'literal';
        readonly value: number | string | boolean;
        /** A text as a regular expression takes it. */
        readonly withBackslashes?: string;
      }
    | { readonly kind: 'thisRow' | 'thisTable' | 'missing' }
    | { readonly kind: 'currentValue'; readonly isAtCell?: boolean }
    | { readonly kind: 'name'; readonly name: Name }
    /**
     * `[@Cost]`, `Tasks[@Cost]`, `Cost@row` or `{Cost}`. `asWritten` is the name "@Cost", which a column may have.
     */
    | { readonly kind: 'ownCell'; readonly name: Name; readonly table?: Syntax; readonly asWritten?: Name }
    /** `Cost:Cost`. */
    | { readonly kind: 'wholeColumn'; readonly name: Name; readonly end: Name }
    | { readonly kind: 'member'; readonly target: Syntax; readonly name: Name }
    | { readonly kind: 'call'; readonly name: Name; readonly args: readonly Syntax[] }
    | { readonly kind: 'binary'; readonly operator: Operator; readonly left: Syntax; readonly right: Syntax }
  );

export function partsIn(syntax: Syntax): readonly Syntax[] {
  if (syntax.kind === 'call') return syntax.args;
  if (syntax.kind === 'binary') return [syntax.left, syntax.right];
  return syntax.kind === 'member' ? [syntax.target] : [];
}

export interface Parsed {
  readonly text: string;
  /** As much as could be read: a part that could not is `missing`. */
  readonly syntax: Syntax;
  readonly problem?: Problem;
}

const OTHER_SPELLINGS = new Map([
  ['==', '='],
  ['<>', '!='],
  ['&&', 'and'],
  ['||', 'or'],
]);
const CLOSERS = new Map([
  ['BracketedName', ']'],
  ['BracedName', '}'],
]);
/** Excel's `[@Cost]`, `[@[Fixed cost]]`, `[[#This Row],[Cost]]` and `[[Cost]]`: what leads up to the name, and the name. */
const STRUCTURED = /^(\[@|\[\[#This Row\], ?|\[\[#Data\], ?|\[(?=\[))(\[(?:[^\]\\]|\\.)*\])\]$|^(\[@)(.*)\]$/s;
/** Smartsheet writes `>5` for the criterion ">5", in these functions. */
const TAKES_CRITERIA = /^((count|sum|average|avg|min|max)ifs?|collect)$/i;
/** A spreadsheet lets a value be left out between commas. It is a blank in these functions. */
const TAKES_GAPS = /^(if|iferror|xlookup|xmatch|intl)$/i;
/** The items of Excel's `{"a", "b"}` or `{1, 2}`. */
const CONSTANT = /"(?:[^"\\]|\\.|"")*"|-?\d+(?:\.\d+)?/gs;
const ESCAPES = new Map([
  ['n', '\n'],
  ['t', '\t'],
]);

export function parse(text: string): Parsed {
  const whole = { from: 0, to: text.length };
  const tooBig = (message: string): Parsed => ({
    text,
    syntax: { kind: 'missing', ...whole },
    problem: { kind: 'limit', message: `${message} Move a part of it to a column of its own.`, ...whole },
  });
  if (text.length > MAX_FORMULA_LENGTH) return tooBig(`The formula is over ${MAX_FORMULA_LENGTH} characters long.`);
  const tree = parser.parse(text);
  const { depth, problem } = inspect(tree, text);
  if (depth > MAX_FORMULA_DEPTH) return tooBig(`The formula is nested over ${MAX_FORMULA_DEPTH} levels deep.`);
  return { text, syntax: read(parts(tree.topNode)[0], text, text.length), problem };
}

/** A formula without its leading `=`, so that it can be part of another. */
export function withoutEqualsSign(text: string): string {
  const sign = text.length <= MAX_FORMULA_LENGTH && parser.parse(text).topNode.getChild('=');
  return sign ? text.slice(0, sign.from) + text.slice(sign.to) : text;
}

/** A name as a formula must spell it. */
export function spellName(name: string, bracketed = false): string {
  const isWord = /^[A-Za-z_]\w*$/.test(name) && keyword(name) < 0;
  return isWord && !bracketed ? name : `[${name.replace(/[\]\\]/g, '\\$&')}]`;
}

/** A name in Airtable's braces. */
export function spellInBraces(name: string): string {
  return `{${name.replace(/[}\\]/g, '\\$&')}}`;
}

/** A name in the brackets or braces of another. */
export function spellLike({ opening }: Name, name: string): string {
  return opening === '{' ? spellInBraces(name) : spellName(name, opening === '[');
}

/** A text as a formula must spell it. */
export function spellText(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
}

/** Finds the depth and the first fault without recursion, since the tree may be too deep for it. */
function inspect(tree: Tree, text: string): { depth: number; problem?: Problem } {
  const cursor = tree.cursor();
  let problem: Problem | undefined;
  let level = 0;
  let depth = 0;
  let open = 0;
  const weight = (): number => (cursor.name === 'Arguments' ? 0 : 1);
  for (;;) {
    const { name } = cursor;
    if (name === '(') open++;
    if (name === ')') open--;
    problem ??= cursor.type.isError ? complaint(text, cursor, open) : faultIn(cursor, text, open);
    depth = Math.max(depth, level, open);
    const step = weight();
    if (cursor.firstChild()) {
      level += step;
      continue;
    }
    while (!cursor.nextSibling()) {
      if (!cursor.parent()) return { depth, problem };
      level -= weight();
    }
  }
}

/** The name of the function among whose arguments a node stands. */
function calledWith(node: SyntaxNode, text: string): string {
  const called = node.parent?.parent?.getChild('FunctionName');
  return called ? text.slice(called.from, called.to) : '';
}

/** The comma or bracket that follows a comma with no value between. */
function endOfGap(comma: SyntaxNode): SyntaxNode | undefined {
  let next = comma.nextSibling;
  while (next?.type.isSkipped) next = next.nextSibling;
  return next?.name === ',' || next?.name === ')' ? next : undefined;
}

/** Adds what stands for each value that is left out. XLookup with no value for "not found" fails. */
function withGaps(list: SyntaxNode, given: Syntax[], text: string): Syntax[] {
  for (const [i, comma] of list.getChildren(',').entries()) {
    const called = endOfGap(comma) ? calledWith(comma, text) : '';
    if (!TAKES_GAPS.test(called)) continue;
    const span = { from: comma.to, to: comma.to };
    const fails = i === 2 && /^xlookup$/i.test(called);
    const args: Syntax[] = fails ? [{ kind: 'literal', value: 'Nothing in the list matches.', ...span }] : [];
    given.splice(i + 1, 0, { kind: 'call', name: { text: fails ? 'Error' : 'Blank', ...span }, args, ...span });
  }
  return given;
}

/** What the grammar lets through, so that a message can name it. */
function faultIn(cursor: TreeCursor, text: string, open: number): Problem | undefined {
  const { name, from, to } = cursor;
  const saying = (message: string): Problem => ({ kind: 'syntax', message, from, to });
  // `7 % -2` would otherwise be 7% less 2.
  if (name === 'PercentSign' && text[from - 1] === ' ' && /^\s*[-+]/.test(text.slice(to))) return saying(NO_REMAINDER);
  if (name === 'Criterion' && !TAKES_CRITERIA.test(calledWith(cursor.node, text))) return complaint(text, cursor, open);
  const gapEnd = name === ',' && endOfGap(cursor.node);
  if (gapEnd && !TAKES_GAPS.test(calledWith(gapEnd, text))) return complaint(text, gapEnd, open);
  if (name === 'TableColumn') {
    const { firstChild: table, lastChild: column } = cursor.node;
    if (table!.to < column!.from) return complaint(text, column!, open);
  }
  const closer = name === 'Text' ? text.charAt(from) : CLOSERS.get(name);
  if (closer === undefined || isClosed(text.slice(from, to), closer)) return undefined;
  return saying(`Add the closing ${closer} of this ${name === 'Text' ? 'text' : 'name'}.`);
}

const escapesBefore = (closer: string): RegExp => (closer === '"' ? /\\.|""/gs : /\\./gs);

function isClosed(quoted: string, closer: string): boolean {
  return quoted.slice(1).replace(escapesBefore(closer), '').endsWith(closer);
}

/** A node's children, without punctuation, comments and what could not be read. */
function parts(node: SyntaxNode): SyntaxNode[] {
  const found: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling)
    if (!child.type.isError && !child.type.isSkipped && /^[A-Z]/.test(child.name)) found.push(child);
  return found;
}

function unquote(quoted: string, closer: string): string {
  const inside = quoted.slice(1, quoted.length > 1 && quoted.endsWith(closer) ? -1 : undefined);
  return inside.replace(escapesBefore(closer), (escape) => ESCAPES.get(escape.charAt(1)) ?? escape.charAt(1));
}

function readName(node: SyntaxNode | undefined, text: string, end: number): Name {
  if (!node) return { text: '', from: end, to: end };
  const written = text.slice(node.from, node.to);
  const closer = CLOSERS.get(node.name);
  const span = { from: node.from, to: node.to };
  return closer ? { text: unquote(written, closer).trim(), opening: written[0], ...span } : { text: written, ...span };
}

/** A name in brackets, alone or after a table. The span of Excel's forms is the inner name's, so a rename keeps the rest. */
function readBracketed(node: SyntaxNode, text: string, span: Span, table?: Syntax): Syntax {
  const asWritten = readName(node, text, node.to);
  const match = STRUCTURED.exec(text.slice(node.from, node.to));
  const lead = match?.[1] ?? match?.[3] ?? '';
  const inner = match && unquote(match[2] ?? `[${match[4]}]`, ']').trim();
  const name =
    inner === null
      ? asWritten
      : { text: inner, opening: match?.[2]?.[0], from: node.from + lead.length, to: node.to - 1 };
  if (/@|This Row/.test(lead)) return { kind: 'ownCell', name, table, asWritten, ...span };
  return table ? { kind: 'member', target: table, name, ...span } : { kind: 'name', name, ...span };
}

/** Undefined where the braces hold a name. */
function readConstants(braced: string, span: Span): Syntax | undefined {
  if (!/^\{0([,;]0)+\}$/.test(braced.replace(CONSTANT, '0').replace(/\s/g, ''))) return undefined;
  const args = [...braced.matchAll(CONSTANT)].map(({ 0: written, index }): Syntax => {
    const value = written.startsWith('"') ? unquote(written, '"') : Number(written);
    return { kind: 'literal', value, from: span.from + index, to: span.from + index + written.length };
  });
  return { kind: 'call', name: { text: 'List', from: span.from, to: span.from }, args, ...span };
}

function read(node: SyntaxNode | undefined, text: string, end: number): Syntax {
  if (!node) return { kind: 'missing', from: end, to: end };
  const span = { from: node.from, to: node.to };
  const source = (part: SyntaxNode | undefined): string => (part ? text.slice(part.from, part.to) : '');
  const child = (part: SyntaxNode | undefined): Syntax => read(part, text, node.to);
  const args = (list: SyntaxNode | undefined): Syntax[] => (list ? withGaps(list, parts(list).map(child), text) : []);
  const [first, second, third] = parts(node);
  switch (node.name) {
    case 'Number':
      return { kind: 'literal', value: Number(source(node)), ...span };
    case 'Text': {
      const closer = text.charAt(node.from);
      const withBackslashes = source(node)
        .slice(1, -1)
        .replace(escapesBefore(closer), (escape) => (escape.startsWith('\\') ? escape : closer));
      return { kind: 'literal', value: unquote(source(node), closer), withBackslashes, ...span };
    }
    case 'Boolean':
      return { kind: 'literal', value: source(node).toLowerCase() === 'true', ...span };
    case 'BooleanCall':
    case 'Group':
      return { ...child(first), ...span };
    case 'Percent': {
      const left = child(first);
      // Moving the decimal point is exact, which dividing is not: 1.1 / 100 is a little over 0.011.
      if (first?.name === 'Number' && !/e/i.test(source(first)))
        return { kind: 'literal', value: Number(`${source(first)}e-2`), ...span };
      const right: Syntax = { kind: 'literal', value: 100, from: node.to, to: node.to };
      return { kind: 'binary', operator: '/', left, right, ...span };
    }
    case 'ThisRow':
      return { kind: 'thisRow', ...span };
    case 'ThisTable':
      return { kind: 'thisTable', ...span };
    case 'CurrentValue':
    case 'AtCell':
      return { kind: 'currentValue', isAtCell: node.name === 'AtCell', ...span };
    case 'Name':
      return { kind: 'name', name: readName(node, text, node.to), ...span };
    case 'BracketedName':
      return readBracketed(node, text, span);
    case 'TableColumn':
      return second ? readBracketed(second, text, span, child(first)) : child(first);
    case 'Criterion': {
      const operator = source(first).replace('==', '=');
      const right = child(second);
      if (right.kind === 'literal') return { kind: 'literal', value: `${operator}${right.value}`, ...span };
      const left: Syntax = { kind: 'literal', value: operator, from: node.from, to: right.from };
      return { kind: 'binary', operator: '&', left, right, ...span };
    }
    case 'BracedName':
      return readConstants(source(node), span) ?? { kind: 'ownCell', name: readName(node, text, node.to), ...span };
    case 'OwnCell':
      return { kind: 'ownCell', name: readName(first, text, node.to), ...span };
    case 'WholeColumn':
      return {
        kind: 'wholeColumn',
        name: readName(first, text, node.to),
        end: readName(second, text, node.to),
        ...span,
      };
    case 'Member':
      return { kind: 'member', target: child(first), name: readName(second, text, node.to), ...span };
    case 'Call':
      return { kind: 'call', name: readName(first, text, node.to), args: args(second), ...span };
    case 'Method':
      return { kind: 'call', name: readName(second, text, node.to), args: [child(first), ...args(third)], ...span };
    case 'Unary': {
      const zero: Syntax = { kind: 'literal', value: 0, from: node.from, to: node.from };
      return { kind: 'binary', operator: source(first) === '-' ? '-' : '+', left: zero, right: child(second), ...span };
    }
    case 'Binary': {
      if (!second || !/^(And|Or)$|Op$/.test(second.name)) return { kind: 'missing', ...span };
      const written = source(second).toLowerCase();
      const operator = (OTHER_SPELLINGS.get(written) ?? written) as Operator;
      return { kind: 'binary', operator, left: child(first), right: child(third), ...span };
    }
    default:
      return { kind: 'missing', ...span };
  }
}
