import type { Row } from '../../tables/row';

/** A request with “my late tasks”, “to me” or “do I have” spelt out for a person. Undefined where it has none. */
export function spelledOutFor(person: Row, request: string): string | undefined {
  if (person.label.includes('"')) return undefined;
  const assigned = `assigned to "${person.label}"`;
  const spelled = request
    .replace(/\b(?:of )?my ((?:[\w-]+ ){0,2}tasks?)\b/i, (_, tasks: string) => `${tasks} ${assigned}`)
    .replace(/\bto me\b/i, () => `to "${person.label}"`)
    .replace(/\b(do|am) I\b/i, (_, verb: string) => `${/do/i.test(verb) ? 'does' : 'is'} "${person.label}"`);
  return spelled === request ? undefined : spelled;
}
