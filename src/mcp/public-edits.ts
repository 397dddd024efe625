import { EDIT_KINDS } from '../plan/edits/edit';
import type { Tool } from './declaration';

/** By `op`: the edits that other programs are told of, without the fields that only copies of a plan use. */
export const PUBLIC_EDIT_KINDS: Readonly<Record<string, Tool>> = Object.fromEntries(
  [...EDIT_KINDS].flatMap(([op, { help, fields }]) => {
    const own = Object.fromEntries(Object.entries(fields).filter(([, { isInternal }]) => !isInternal));
    return help ? [[op, { help, fields: own }]] : [];
  }),
);
