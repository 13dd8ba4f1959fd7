import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { calc, calcWithPriority } from '../../../lib/render/stdwrap/calc.js';
import { optionSplit, splitOptions } from '../../../lib/render/stdwrap/option-split.js';
import { Conf } from '../../../lib/typoscript/conf.js';

describe('optionSplit', () => {
  it('repeats the middle between the first and the last', () => {
    expect(splitOptions('a |*| b || c |*| d', 6).join('')).toBe('abcbcd');
  });

  it('splits a tree, but not a noTrimWrap', () => {
    const conf = Conf.from({ stdWrap: { wrap: 'a || b' }, noTrimWrap: '|| - |', typolink: { parameter: '1' } });
    const [first, second] = optionSplit(conf, 2);
    expect([first?.at('stdWrap.wrap').value, second?.at('stdWrap.wrap').value]).toEqual(['a', 'b']);
    expect(second?.text('noTrimWrap')).toBe('|| - |');
    expect(second?.child('typolink')).toBe(conf.child('typolink'));
  });
});

describe('calculations', () => {
  it('goes from left to right in +calc, and skips a division by zero', () => {
    expect(['2+3*4', '7/2', '5/0', '-3'].map(calc)).toEqual([20, 3, 5, -3]);
  });

  it('agrees with arithmetic in prioriCalc', () => {
    const number = fc.integer({ min: -999, max: 999 });
    const agrees = (a: number, b: number, c: number): boolean =>
      calcWithPriority(`${a} - (${b} + ${c}) * ${a}`) === String(a - (b + c) * a);
    fc.assert(fc.property(number, number, number, agrees), { seed: 1 });
  });

  it('takes any depth of brackets', () => {
    expect(calcWithPriority(`${'('.repeat(20_000)}1+1`)).toBe('2');
  });
});
