import { ChevronLeft, ChevronRight } from 'lucide-preact';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { partsOf, WallDate, weekdayOf } from '../../time/date';
import { firstWeekday, formatDateAs } from '../../time/date-text';
import { Button } from '../../ui/button';

interface MonthPickerProps {
  readonly chosen: WallDate | undefined;
  readonly today: WallDate;
  readonly locale: string;
  readonly onPick: (date: WallDate) => void;
}

/** A month to pick a day from. It never takes the focus: the keyboard types the date, or steps it with ↑ and ↓. */
export function MonthPicker({ chosen, today, locale, onPick }: MonthPickerProps): JSX.Element {
  const [monthsAway, setMonthsAway] = useState(0);
  const shown = (chosen ?? today).plusMonths(monthsAway) ?? today;
  const { month, day } = partsOf(shown.day);
  const first = shown.day - day + 1;
  const start = first - ((weekdayOf(first) - firstWeekday(locale) + 7) % 7);
  const days = Array.from({ length: 42 }, (_, i) => WallDate.fromDay(start + i)).filter((date) => date !== undefined);
  return (
    <div class="bp-month">
      <div class="bp-row">
        <b class="bp-grow">{formatDateAs(shown, locale, { month: 'long', year: 'numeric' })}</b>
        <Button
          kind="quiet"
          icon={ChevronLeft}
          label="Month before"
          tabIndex={-1}
          onClick={() => setMonthsAway(monthsAway - 1)}
        />
        <Button
          kind="quiet"
          icon={ChevronRight}
          label="Month after"
          tabIndex={-1}
          onClick={() => setMonthsAway(monthsAway + 1)}
        />
      </div>
      <div class="bp-month-days">
        {days.slice(0, 7).map((date) => (
          <span class="bp-muted">{formatDateAs(date, locale, { weekday: 'narrow' })}</span>
        ))}
        {days.map((date) => (
          <button
            type="button"
            tabIndex={-1}
            class={partsOf(date.day).month === month ? '' : 'bp-muted'}
            aria-label={formatDateAs(date, locale, { dateStyle: 'long' })}
            aria-pressed={date.day === chosen?.day}
            aria-current={date.day === today.day ? 'date' : undefined}
            onClick={() => onPick(date)}
          >
            {partsOf(date.day).day}
          </button>
        ))}
      </div>
    </div>
  );
}
