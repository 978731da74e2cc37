import { durationSeconds } from './duration.js';

it.each([
  ['P7D', 604_800],
  ['PT48H', 172_800],
  ['P1DT2H3M4S', 93_784],
  ['PT0S', 0],
])('reads %s', (duration, seconds) => {
  expect(durationSeconds(duration)).toBe(seconds);
});

it.each(['P', 'PT', 'P1DT', 'P1M', 'P1W', 'PT1.5H', '-PT1H', 'pt1h', 'PT1H\n'])(
  'refuses %j',
  (text) => {
    expect(() => durationSeconds(text)).toThrow('is not a duration');
  },
);
