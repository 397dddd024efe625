// A request that is not understood as typed is tried again without its chatter, and with what one clause names put into
// the other. "Good news, the posters came out well, so tick it off" is read as "tick the posters off".
import { PEOPLE } from '../../plan/keys';
import { ifFits } from './draft';
import { has, partsOf } from './parts';
import type { Scope } from './sentences/scope';

const MOST_CLAUSES = 5;
const BREAK =
  /(?:[,;:.?!]+\s+|\s+[-–—]+\s+|—)(?:so |and |but )?|\s+(?:so|because|since(?= (?:i|we)\b))\s+|(?<=\b(?:agreed|said|says|decided|confirmed|heard|me|us|note)) that | (?=(?:i|we) (?:need|want) (?:the|all|to see)\b|(?:can|could) you\b)/gi;
/** These mean nothing wherever they stand. */
const ASIDES =
  /\b(?:h+m+|u+[hm]+|actually|really|honestly|basically|quickly|exactly(?=\W*$)|roughly|single(?= \w+est)|very|again|at all|at any (?:point|time)(?=\W*$)|(?:or not|(?:and )?if so,? (?:who|which))(?=\W*$)|altogether(?=\?)|after all(?=\W*$)|as things stand|as of (?:now|today)|right now|at the moment|currently|from now on|for me|in the (?:whole|entire) (?:plan|project)|i (?:do not|don['’]?t) (?:understand|get|know|see)(?= wh| how)|i(?: was| am|['’]m)? (?:wonder(?:ing)?|curious)|for (?:the |my |our |\w+['’]s )?(?:stand-?up|meeting|call|boss))\b,?/gi;
const CONDITION =
  /\d|\b(if|unless|when|once|until|provided|assum\w+|suppos\w+|say|imagine|pretend|hypothetic\w+|maybe|might|whether|only|except|without|instead|than|or)\b/i;
const NEGATION = /n['’]t\b|\b(no|not|never|nothing|none|dont|cannot|wrong|false|kidding)\b/i;
const ORDER =
  /\b(delete|remove|drop|cancel|scrap|rid|add|move|push|delay|mark|assign|give|rename|set|link|undo|hide|sort|group|send|email|export|print)\b/i;
const QUESTION = /^(wh\w+|how|will|would|is|are|do|does|should|can (i|we))\b/i;
const NAME = / (?!I\b)\p{Lu}\p{Ll}|["“]/u;
/** A clause with one of these is about the speaker, where "urgent" or "from Berlin" might be about the rows. */
const PERSONAL =
  /\b(i|we|me|my|us|our|you|boss|news|question|sorry|thanks|honest|curious|curiosity|check|heads|way|wait|morning|afternoon|fyi|btw|great|good|right|ok|okay|yes|yeah|oh|ah|ugh|well|agreed|said|says|decided|confirmed|asking|asked|wants)\b|^(for|before|ahead of|quick|just|one more) /i;
/** It asks for what the other clause says, which must then be a change. */
const CONFIRMING =
  /^(please |pls |(can|could) you )*(update|record|note|log|fix|change|add|reflect|link)( (it|them|that|this|the plan|(the|its|that|this) (status|date|link|dependency|estimate)))?( accordingly| please)*\W*$/i;
const PRONOUN = /\b(?:it|(?:that|this|the) (?:task|one)|(?<person>her|him|them|their)|its)\b/i;

export interface Rewording {
  readonly text: string;
  readonly passed: readonly string[];
  readonly mustChange?: boolean;
}

function clausesOf(text: string): { text: string; from: number; to: number }[] {
  const masked = text.replace(/["“][^"“”]*["”]/g, (quoted) => 'x'.repeat(quoted.length));
  const breaks = [...masked.matchAll(BREAK)];
  const starts = [0, ...breaks.map(({ 0: found, index }) => index + found.length)];
  return starts
    .map((from, place) => ({ from, to: breaks[place]?.index ?? text.length }))
    .map(({ from, to }) => ({ from, to, text: text.slice(from, to).trim() }))
    .filter((clause) => clause.text !== '');
}

/** Whether a clause holds nothing that could bear on the request. */
function isChatter(clause: string, scope: Scope): boolean {
  if (CONFIRMING.test(clause)) return true;
  const plain = clause.replace(/\b(quick|last) (one|thing)|one more thing/i, 'question');
  if ([CONDITION, NEGATION, ORDER, QUESTION, NAME].some((guard) => guard.test(plain))) return false;
  return PERSONAL.test(plain) && !has(partsOf(scope.reader(plain)), 'test', 'step', 'noun', 'those', 'except', 'sort');
}

/** The request with the rows of its first clause in place of a pronoun, or else at its end. */
function withTopic(topic: string, request: string, scope: Scope): Rewording | undefined {
  const pronoun = PRONOUN.exec(request);
  const put = (name: string): string => request.replace(PRONOUN, () => name);
  const bare = topic.replace(/^(about|regarding|re|as for|for|on|of|in) /i, '');
  const isRows = scope.namesIn(bare)[0]?.name === bare || ifFits(() => scope.subject(bare));
  if (isRows && pronoun) return { text: put(bare), passed: [] };
  if (isRows && QUESTION.test(request)) return { text: `${request.replace(/[?.!]+$/, '')} for ${bare}?`, passed: [] };
  if (!pronoun || CONDITION.test(topic) || ORDER.test(topic)) return undefined;
  const isPerson = pronoun.groups?.person !== undefined;
  const named = scope.namesIn(topic).filter(({ table }) => (table.key === PEOPLE) === isPerson);
  const newcomer = isPerson ? /^\p{Lu}\p{Ll}+( \p{Lu}\p{Ll}+)?(?= (is|has|joins|joined|starts) )/u.exec(topic) : null;
  const name = named.length === 1 ? named[0]!.name : named.length === 0 && newcomer?.[0];
  return name ? { text: put(name), passed: [topic] } : undefined;
}

/** Other ways to read a request, from the one that leaves out least. */
export function* rewordingsOf(request: string, scope: Scope): Generator<Rewording> {
  const passed: string[] = [...(request.replace(/["“].*["”]/, '').match(ASIDES) ?? [])];
  const text = passed.reduce((rest, aside) => rest.replace(aside, ''), request).replace(/^[\s,.:-]+/, '');
  if (passed.length > 0) yield { text, passed: [...passed] };
  const clauses = clausesOf(text);
  if (clauses.length > MOST_CLAUSES) return;
  const rest = (from = 0): string => text.slice(clauses[from]!.from, clauses.at(-1)!.to);
  let mustChange = false;
  while (clauses.length > 1) {
    const end = [-1, 0].find((place) => isChatter(clauses.at(place)!.text, scope));
    const joined = end !== -1 && withTopic(clauses[0]!.text, rest(1), scope);
    if (joined) yield { text: joined.text, passed: [...passed, ...joined.passed], mustChange };
    if (end === undefined) return;
    const chatter = clauses.splice(end, 1)[0]!.text;
    mustChange ||= CONFIRMING.test(chatter);
    passed.push(chatter);
    yield { text: rest(), passed: [...passed], mustChange };
  }
}
