import { FormulaError, isBlank } from '../values';
import { anything, condition, declare, each, lazy, newName, optional, returned } from './declaration';

export const LOGIC_FUNCTIONS = [
  declare({
    name: 'If',
    help: 'One value where the condition is true, and another where it is not.',
    example: ['If(2 > 1, "yes", "no")', 'yes'],
    parameters: [condition('condition'), returned(lazy('then')), optional(returned(lazy('otherwise')))],
    body: (holds, then, otherwise) => (holds ? then() : (otherwise?.() ?? null)),
  }),
  declare({
    name: 'IfError',
    help: 'The value, or another where it is an error.',
    example: ['IfError(1 / 0, "none")', 'none'],
    parameters: [returned(lazy('value')), returned(lazy('otherwise'))],
    body: (value, otherwise) => {
      try {
        return value();
      } catch (thrown) {
        if (!(thrown instanceof FormulaError)) throw thrown;
        return otherwise();
      }
    },
  }),
  declare({
    name: 'Not',
    help: 'True where the condition is false.',
    example: ['Not(2 > 1)', false],
    parameters: [condition('condition')],
    body: (holds) => !holds,
  }),
  declare({
    name: 'IsBlank',
    help: 'True for a blank, empty text or an empty list.',
    example: ['List().IsBlank()', true],
    parameters: [anything('value')],
    body: isBlank,
  }),
  declare({
    name: 'WithName',
    help: 'Gives a value a name for use in a formula.',
    example: ['WithName(3, n, n * n)', 9],
    parameters: [anything('value'), newName('name'), returned(each('formula'))],
    body: (value, _name, formula) => formula(value),
  }),
];
