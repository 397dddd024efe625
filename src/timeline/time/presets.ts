/** A length of time: `{ unit: 'hour', count: 6 }`. The count is 1 where absent. */
export interface Period {
  readonly unit: 'minute' | 'hour' | 'day' | 'week' | 'month' | 'quarter' | 'year';
  readonly count?: number;
}

/** A row of the timeline's header. A function is given the period's start, in the UTC fields of the date. */
export interface HeaderRow extends Period {
  readonly format: Intl.DateTimeFormatOptions | ((start: Date, locale: string) => string);
}

/** A level of zoom. What it leaves out, it takes from the preset that it `extends`. */
export interface ZoomPreset {
  /** Shown in the Zoom menu. A preset takes the place of an earlier one of the same name. */
  readonly name: string;
  readonly extends?: string;
  /** From the top down. The periods of the last row are the ticks. */
  readonly headers?: readonly HeaderRow[];
  /** In pixels. */
  readonly tickWidth?: number;
  /** What a drag moves by. */
  readonly snap?: Period;
  /** What Earlier and Later move by. */
  readonly step?: Period;
}
