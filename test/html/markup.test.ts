import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatAttributes, parseAttributes } from '../../lib/html/attributes.js';
import { blockSplitter } from '../../lib/html/blocks.js';
import { cropHtml, cropText } from '../../lib/html/crop.js';
import { elementFinder } from '../../lib/html/find-elements.js';
import { stripTags } from '../../lib/php/strip-tags.js';

const markup = fc
  .array(fc.constantFrom('<div>', '</div>', '<div ', '<b>', '</b>', '<', '>', '"', 'word ', '&amp;', '<!--', '-->'))
  .map((pieces) => pieces.join(''));

describe('attributes', () => {
  it('reads every kind of quoting', () => {
    expect([...parseAttributes(`<a HREF="a b" title = 'c' rel=d hidden __proto__="&amp;">`, true)]).toEqual([
      ['href', 'a b'],
      ['title', 'c'],
      ['rel', 'd'],
      ['hidden', ''],
      ['__proto__', '&'],
    ]);
  });

  it('reads back what it prints', () => {
    const survives = (value: string): boolean =>
      parseAttributes(formatAttributes([['title', value]], true), true).get('title') === value;
    fc.assert(fc.property(fc.string(), survives), { seed: 1 });
  });
});

describe('stripTags', () => {
  it('keeps the tags that are allowed', () => {
    expect(stripTags('<p>a<BR/><b class="x">b</b><?php c ?></p>', '<b><br>')).toBe('a<BR/><b class="x">b</b>');
  });
});

describe('cropping', () => {
  it('takes the end of a text', () => {
    expect(cropText('one two three', { length: -8, ellipsis: '…', wholeWords: true })).toBe('… three');
  });

  it('opens the elements that it cuts from the end', () => {
    expect(cropHtml('<p>one <b>two three</b> four</p>', { length: -8, ellipsis: '…', wholeWords: false })).toBe(
      '<p><b>…ree</b> four</p>',
    );
  });

  it('closes nested elements of one name', () => {
    expect(cropHtml('<div><div>a</div>bcd</div>', { length: 2, ellipsis: '', wholeWords: false })).toBe(
      '<div><div>a</div>b</div>',
    );
  });

  it('does not count scripts', () => {
    expect(cropHtml('<script>a<b</script>cde', { length: 2, ellipsis: '', wholeWords: false })).toBe(
      '<script>a<b</script>cd',
    );
  });
});

describe('cutting at tags', () => {
  it('finds the outermost elements', () => {
    const found = elementFinder(['q', 'br'])('a<Q id=1>b<q>c</q></q><br/><quote>');
    expect(found.map(({ name, attributes, content }) => [name, attributes, content])).toEqual([
      ['q', 'id=1', 'b<q>c</q>'],
      ['br', '', ''],
    ]);
  });

  it('loses nothing of any markup', () => {
    const split = blockSplitter(['div']);
    fc.assert(
      fc.property(markup, (html) => split(html).join('') === html),
      { seed: 1 },
    );
  });
});
