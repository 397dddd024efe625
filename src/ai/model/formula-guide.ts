import { CORE_FUNCTIONS, FUNCTIONS } from '../../formulas/functions/catalogue';
import { signatureOf } from '../../formulas/functions/declaration';

/** The formula language in brief, for Ask's model and for the MCP tools. */
export function formulaGuide(): string {
  const others = FUNCTIONS.filter((declaration) => !CORE_FUNCTIONS.includes(declaration)).map(({ name }) => name);
  const functions = CORE_FUNCTIONS.map((declaration) => `${signatureOf(declaration)}: ${declaration.help}`);
  return `Formulas name columns by name, not by id: [Days to complete] > 3 OR Status = "Blocked". x.F(y) is F(x, y). Operators: + - * / ^ = != < <= > >= AND OR. A row equals its name, and = asks whether a list holds a value. Date minus date is a number of days. Functions:\n${functions.join('\n')}\nAlso, as in spreadsheets: ${others.join(' ')}`;
}
