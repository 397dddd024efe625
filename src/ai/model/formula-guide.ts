import { CORE_FUNCTIONS, FUNCTIONS } from '../../formulas/functions/catalogue';
import { signatureOf } from '../../formulas/functions/declaration';

const LANGUAGE = `Formulas name columns by name: [Days to complete] > 3 AND Status != "Done". Names and texts mind case. Operators: + - * / ^ & = != < <= > >= AND OR. x.F(y) is F(x, y). Write a date as Date(2031, 5, 9); date minus date is days. A table is a list of rows, and a column of a list is a list: Tasks.[End Date].Max(). A lookup holds rows: [Key Result].[Due Date]. A row equals its whole name, and = asks whether a list holds a value: Assignee = "Ana".
A bare column is of the row being worked out, thisRow. Inside Filter, All and the like it is of the item, CurrentValue: [Dependent on].All(Status = "Done"), Tasks.CountIf([Dependent on] = thisRow). A named value goes by its name: [Default estimate].`;

/** The formula language in brief, with a line of help for each of the main functions. */
export function formulaGuide(): string {
  const others = FUNCTIONS.filter((declaration) => !CORE_FUNCTIONS.includes(declaration)).map(({ name }) => name);
  const functions = CORE_FUNCTIONS.map((declaration) => `${signatureOf(declaration)}: ${declaration.help}`);
  return `${LANGUAGE} Functions:\n${functions.join('\n')}\nAlso, as in spreadsheets: ${others.join(' ')}`;
}

/** Without the help, since it goes with every request and a local model has a small context. */
export function shortFormulaGuide(): string {
  return `${LANGUAGE}\nMany of Excel's functions work, and: ${CORE_FUNCTIONS.map(signatureOf).join(' ')}`;
}
