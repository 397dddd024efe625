import { fold } from '../../formulas/language/suggest';
import { parse, partsIn } from '../../formulas/language/syntax';
import type { Syntax } from '../../formulas/language/syntax';
import { quote } from '../../formulas/values/coerce';
import { ReplyFault } from '../names/faults';
import type { Formula } from '../names/finder';
import { holdsFigure } from '../own-words';

/** For the functions that pass an argument on as their result: the first that they may pass. */
const PASSES_FROM = new Map([
  ['if', 1],
  ['iferror', 0],
  ['ifblank', 0],
  ['concatenate', 0],
  ['concat', 0],
  ['list', 0],
]);

const reads = (syntax: Syntax): boolean =>
  syntax.kind === 'call' && /^(today|now)$/.test(fold(syntax.name.text))
    ? true
    : !['literal', 'call', 'binary'].includes(syntax.kind) || partsIn(syntax).some(reads);

function givesConstant(syntax: Syntax): boolean {
  if (syntax.kind === 'literal') return syntax.value !== 0 && holdsFigure(String(syntax.value));
  if (syntax.kind === 'binary' && syntax.operator === '&') return partsIn(syntax).some(givesConstant);
  const from = syntax.kind === 'call' ? PASSES_FROM.get(fold(syntax.name.text)) : undefined;
  return from === undefined ? !reads(syntax) : partsIn(syntax).slice(from).some(givesConstant);
}

/** A number or a date that is written into a formula and comes out as its result is someone's word, and no answer. */
export function refuseStatedFigure({ text, shown }: Formula): void {
  const { syntax } = parse(text);
  if (!reads(syntax) || givesConstant(syntax))
    throw new ReplyFault(`${quote(shown)} states a figure of its own. Give a formula that calculates the answer.`);
}
