// The report as text: plain for an email, or Markdown.
import type { Workbook } from '../../tables/workbook';
import { chanceText } from '../people/wording';
import { KEY_RESULTS_SHOWN } from './key-results';
import type { KeyResultLine } from './key-results';
import type { Report } from './report';
import { dateline, doneText, doubtText, isAtRisk, keyResultFacts, restText, RISK_TEXT, sectionsOf } from './wording';
import type { Line, Section } from './wording';

/** How many lines of a list are shown before the rest are only counted. */
export const LINES_SHOWN = 10;

interface Style {
  /** Keeps the planner's words from being read as anything else. */
  readonly escape: (text: string) => string;
  readonly heading: (text: string, level: 1 | 2 | 3) => string;
  readonly strong: (text: string) => string;
  /** What parts a list from its heading. */
  readonly beforeList: string;
}

const onOneLine = (text: string): string => text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ').trim();

const STYLES = {
  email: {
    escape: onOneLine,
    heading: (text, level) => (level === 2 ? `${text}\n${'-'.repeat(text.length)}` : text),
    strong: (text) => text,
    beforeList: '\n',
  },
  markdown: {
    escape: (text) =>
      onOneLine(text)
        .replace(/[\\`*_[\]<>#|~&$]/g, '\\$&')
        // At the start of an item, these would open a list inside it.
        .replace(/^[-+]/, '\\$&')
        .replace(/^(\d+)([.)])/, '$1\\$2'),
    heading: (text, level) => `${'#'.repeat(level)} ${text}`,
    strong: (text) => `**${text}**`,
    beforeList: '\n\n',
  },
} satisfies Record<string, Style>;

export function reportText(report: Report, book: Workbook, kind: keyof typeof STYLES): string {
  const { escape, heading, strong, beforeList }: Style = STYLES[kind];
  const { locale } = book;
  const bullets = (items: readonly string[], count: number): string =>
    [...items, ...(count > items.length ? [restText(count - items.length, locale)] : [])]
      .map((item) => `- ${item}`)
      .join('\n');

  const keyResult = (line: KeyResultLine): string => {
    const aim = line.plannedFinish
      ? 'finishing as planned'
      : line.missesConstraint
        ? 'meeting the due date'
        : 'meeting the date';
    const chance = line.chance === null ? [] : [`${chanceText(line.chance, locale)} chance of ${aim}`];
    const verdict = [line.verdict, isAtRisk(line) && RISK_TEXT, line.assumption].flatMap((sentence) =>
      sentence ? escape(sentence) : [],
    );
    const sentences = [...verdict, ...chance, ...keyResultFacts(line, book)];
    return `${strong(escape(line.name))}: ${sentences.map((sentence) => sentence.replace(/\.?$/, '.')).join(' ')}`;
  };
  const task = ({ name, owners, detail }: Line): string =>
    `${escape(name)}${owners && ` (${escape(owners)})`}${detail && `: ${escape(detail)}`}`;
  const blocks = ({ title, lists, remark }: Section): string[] => [
    heading(title, 2),
    ...(remark ? [remark] : []),
    ...lists.map(({ title: name, count, lines }) => {
      const items = bullets(lines.slice(0, LINES_SHOWN).map(task), count);
      return heading(`${name} (${count.toLocaleString(locale)})`, 3) + beforeList + items;
    }),
  ];

  const { keyResults, verdict } = report;
  const goals = bullets(keyResults.slice(0, KEY_RESULTS_SHOWN).map(keyResult), keyResults.length);
  const doubt = doubtText(report, locale);
  const paragraphs = [
    heading(escape(report.plan), 1),
    dateline(report, book),
    ...(verdict.text ? [strong(escape(verdict.text))] : []),
    ...(doubt ? [escape(doubt)] : []),
    report.tasks > 0 ? `${doneText(report, locale)}.` : 'The plan has no tasks yet.',
    ...(keyResults.length > 0 ? [heading('Key results', 2), goals] : []),
    ...Object.values(sectionsOf(report, book)).flatMap(blocks),
  ];
  return `${paragraphs.join('\n\n')}\n`;
}
