import { dayNumber } from '../time/date';

/** The day from which Excel counts. It keeps a time of day, or a length of time, as a date just after this one. */
export const EXCEL_EPOCH = dayNumber(1899, 12, 30);
