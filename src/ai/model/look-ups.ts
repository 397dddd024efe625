import type { Json } from '../../tables/document';
import { InputError } from '../../tables/input-error';
import type { Workbook } from '../../tables/workbook';
import { Finder } from '../names/finder';
import type { Forecaster } from '../questions/declaration';
import { answerTo } from '../questions/kinds';
import type { Question } from '../questions/kinds';

const LONGEST = 12_000;

export const NOT_ALLOWED = 'The planner does not allow cells to be sent. Reply without them, or say that you cannot.';

/** What each of a model's look-ups finds, or why it finds nothing. */
export async function lookUp(questions: readonly Question[], book: Workbook, forecast?: Forecaster): Promise<Json[]> {
  const results: Json[] = [];
  for (const question of questions) {
    try {
      const { text, value = null } = await answerTo(question, new Finder(book), forecast);
      const isShort = JSON.stringify([text, value]).length <= LONGEST;
      results.push(isShort ? { text, value } : { problem: 'That is too much to send. Ask for fewer rows or columns.' });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      results.push({ problem: error.message });
    }
  }
  return results;
}
