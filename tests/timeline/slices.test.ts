import { expect, test } from 'vitest';
import { asPart, atOnce, inSlices } from '../../src/timeline/slices';

function* count(to, log = []) {
  try {
    for (let done = 0; done < to; done++) yield done / to;
    return to;
  } finally {
    log.push('tidied');
  }
}

test('work in slices reports its progress, and ends as it would at once', async () => {
  const shares = [];
  const pace = { signal: new AbortController().signal, delay: 0, slice: 0, onProgress: (share) => shares.push(share) };
  expect(await inSlices(asPart(count(2), 1, 2), pace)).toBe(atOnce(count(2)));
  expect(shares).toEqual([0.5, 0.75]);
});

test('cancelled work goes no further, and tidies up', async () => {
  const [log, controller] = [[], new AbortController()];
  const onProgress = (share) => log.push(share) === 2 && controller.abort();
  expect(await inSlices(count(4, log), { signal: controller.signal, delay: 0, slice: 0, onProgress })).toBeUndefined();
  expect(log).toEqual([0, 0.25, 'tidied']);
});
