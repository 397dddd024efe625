// What passes between the page and the worker that levels and forecasts. All of it is plain data.
import type { Forecast, ForecastInput, ForecastOptions } from '../../schedule/forecast/forecast';
import type { Levelling, LevellingOptions } from '../../schedule/levelling/level';
import type { LevellingInput } from '../../schedule/levelling/problem';

export type Calculation =
  | { readonly kind: 'level'; readonly input: LevellingInput; readonly options: LevellingOptions }
  | { readonly kind: 'forecast'; readonly input: ForecastInput; readonly options: ForecastOptions };

export interface Results {
  readonly level: Levelling;
  readonly forecast: Forecast;
}

export type Reply<Result> = { readonly progress: number } | { readonly result: Result };
