import { forecast } from '../../schedule/forecast/forecast';
import { level } from '../../schedule/levelling/level';
import type { Calculation, Reply } from './calculation';

const reply = (message: Reply<unknown>): void => postMessage(message);

addEventListener('message', ({ data }: MessageEvent<Calculation>) => {
  let told = 0;
  const onProgress = (progress: number): void => {
    if (progress - told >= 0.01) reply({ progress: (told = progress) });
  };
  const { kind, input, options } = data;
  reply({ result: kind === 'level' ? level(input, options, onProgress) : forecast(input, options, onProgress) });
});
