import { ALIASES, SIDE_ISSUES, type Role } from './aliases';
import { folded } from '../cells/sheet';

/** A role that a header may name. The lowest rank is the surest. */
export interface Claim {
  readonly role: Role;
  readonly rank: number;
}

/** From this rank on, a header such as "Deliverable" or "Description" may stand over the names, or beside them. */
export const LOOSE_NAME = 5;
/** The rank of a claim that rests on one word of a longer header. */
export const HINTED = 20;
/** The rank of a baseline's or another second set of dates, which serve only where a list has no others. */
export const STAND_IN = 40;

const ACTUAL =
  /\b(actual|act|real|reel(le)?|realizad[oa]|ist|thuc te|aktual)\b|\b(faktisk|tatsachlich|werkelijk|rzeczywist|skutecn|effettiv|gerceklesen)|実績|实际|實際|факт|실제/;
const SECOND_PLAN = /^(?!.*variance).*(\b(baseline|base|bl\d?|early|earliest)\b|基线)/;
const OF_ACTUAL: Partial<Record<Role, Role>> = { start: 'actualStart', end: 'actualFinish' };

const ROLES = Object.keys(ALIASES) as Role[];

/** "plannedStart_Date" gives "planned start date". */
export function headerWords(header: string): string {
  return folded(header.slice(0, 200).replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))
    .replace(/[^\p{L}\p{M}\p{N}%#]+/gu, ' ')
    .trim();
}

const TRADITIONAL = '務稱時間開結負責賴預計進狀態編號級層項動員資執數續後緊備說標題識別碼實際辦處發關閉決啟劃規';
const SIMPLIFIED = '务称时间开结负责赖预计进状态编号级层项动员资执数续后紧备说标题识别码实际办处发关闭决启划规';

/** The words of planning in one of the two Chinese scripts, so that each is listed once. */
export const simplified = (text: string): string =>
  text.replace(/\p{sc=Han}/gu, (letter) => SIMPLIFIED[TRADITIONAL.indexOf(letter)] ?? letter);

const keyOf = (header: string): string => simplified(headerWords(header)).replaceAll(' ', '');

let claimsByKey: Map<string, Claim[]> | undefined;

function claimsOf(key: string): Claim[] | undefined {
  if (!claimsByKey) {
    claimsByKey = new Map();
    for (const role of ROLES)
      for (const [rank, names] of ALIASES[role].names.entries())
        for (const each of new Set(names.split(',').map(keyOf)))
          claimsByKey.set(each, [...(claimsByKey.get(each) ?? []), { role, rank }]);
  }
  return claimsByKey.get(key);
}

const CUSTOM_FIELD =
  /^(?:custom field|champs? personnalis|campo personali|benutzerdefinierte|пользовательское|カスタム|自定义|사용자 ?정의)[^(]*\((.*)\)$/i;
const BLOCKING_LINK = /\((?:blocks|blocker|blockers|bloque|bloquea|bloqueia|blockiert|blocca)\)$/i;
const INWARD = /inward|entrant|entrada|eingehend|interno|входящ|内向|내부|들어오는/i;
const OUTWARD = /outward|sortant|saliente|salida|sa[ií]da|ausgehend|externo|uscita|исходящ|外向|외부|나가는/i;

/** Jira words the frame of a header in the user's language, and keeps the field's own name in brackets. */
function withoutJiraFrame(header: string): string {
  if (BLOCKING_LINK.test(header)) return INWARD.test(header) ? 'blocked by' : OUTWARD.test(header) ? 'blocks' : header;
  return header.replace(CUSTOM_FIELD, '$1');
}

export const isSideIssue = (header: string): boolean =>
  [SIDE_ISSUES, ACTUAL].some((words) => words.test(headerWords(header)));

const hints = new Map<Role, RegExp>();

/** A role's plainest names count inside a longer header too, in every language that has one. Short ones could be anything. */
function namesInside(role: Role): RegExp {
  const { names, inside = 0 } = ALIASES[role];
  const patterns = names
    .slice(0, inside)
    .flatMap((group) => group.split(','))
    .map((name) => simplified(headerWords(name)))
    .flatMap((name) => {
      if (/^[\p{sc=Han}\p{sc=Katakana}\p{sc=Hangul}]{2}/u.test(name)) return name;
      return name.length > 4 && !name.includes('%') ? `(?:^| )${name}(?: |$)` : [];
    });
  return new RegExp(patterns.join('|') || '(?!)');
}

function hintedRoles(words: string): Role[] {
  const plain = simplified(words);
  return ROLES.filter((role) => {
    const { hint, unless } = ALIASES[role];
    if (!hints.has(role)) hints.set(role, namesInside(role));
    return (hint?.test(words) || hint?.test(plain) || hints.get(role)!.test(plain)) && !unless?.test(plain);
  });
}

/** Roles whose alias is the header, with or without a remark in brackets or a number at its end. */
export function namedRoles(header: string): readonly Claim[] {
  if (header.length > 200) return [];
  const exact = claimsOf(keyOf(withoutJiraFrame(header.trim())));
  if (exact) return exact;
  const remark = /[(（[][^)）\]]*[)）\]]/g;
  const bare = keyOf(header.replace(remark, ''));
  const claims = claimsOf(bare) ?? claimsOf(bare.replace(/(?<=\D{4})\d$/, '')) ?? [];
  return header.match(remark)?.some(isSideIssue) ? [] : claims.map(({ role, rank }) => ({ role, rank: rank + 0.5 }));
}

export function claimedRoles(header: string): readonly Claim[] {
  const named = namedRoles(header);
  const words = headerWords(header);
  if (named.length > 0 || words.length > 50 || isSideIssue(header) || words.includes('issue link')) return named;
  const hinted = hintedRoles(words);
  // "Task start" is a start, and "Predecessor tasks" are predecessors.
  return hinted.filter((role) => role !== 'task' || hinted.length === 1).map((role) => ({ role, rank: HINTED }));
}

/** All that a header suggests. The cells under it decide which, if any, is true. */
export function cluesOf(header: string): readonly Claim[] {
  const named = namedRoles(header);
  const words = headerWords(header);
  if (words.length > 60 || words.includes('issue link')) return named;
  const hinted = hintedRoles(words).filter((role) => !named.some((claim) => claim.role === role));
  const isAside = isSideIssue(header);
  const clues = hinted.flatMap((role): Claim[] => {
    if (role === 'task') return isAside || hinted.length + named.length > 1 ? [] : [{ role, rank: HINTED }];
    const isOfDates = role === 'start' || role === 'end' || role === 'duration';
    if (!isAside || role === 'assignee' || role === 'status' || role === 'progress') return [{ role, rank: HINTED }];
    if (isOfDates && SECOND_PLAN.test(words)) return [{ role, rank: STAND_IN }];
    const actual = ACTUAL.test(words) && OF_ACTUAL[role];
    return actual ? [{ role: actual, rank: HINTED }] : [];
  });
  return [...named, ...clues];
}

/** How much a row looks like the header of a task list: about the number of roles that it names. */
export function headerScore(row: readonly string[]): number {
  const scores = new Map<Role, number>();
  for (const cell of row) {
    const [claim] = cell === '' ? [] : claimedRoles(cell);
    if (claim) scores.set(claim.role, Math.max(scores.get(claim.role) ?? 0, claim.rank === HINTED ? 0.4 : 1));
  }
  return [...scores.values()].reduce((sum, score) => sum + score, 0);
}

/** Whether cells are surely the header of a task list: they name the tasks, and something else about them. */
export function looksLikeTaskList(row: readonly string[]): boolean {
  const roles = new Set(row.flatMap((cell) => namedRoles(cell).slice(0, 1)).map(({ role }) => role));
  return roles.has('task') && roles.size > 1;
}
