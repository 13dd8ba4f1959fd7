import fc from 'fast-check';
import { Parser } from 'htmlparser2';
import { describe, expect, it } from 'vitest';
import { sanitizeAnyMarkup } from '../../lib/html/sanitize/any-markup.js';
import { sanitizeHtml } from '../../lib/html/sanitize/html.js';
import { inlineSvg } from '../../lib/html/sanitize/svg.js';
import { sanitizeTidy } from '../../lib/html/sanitize/tidy.js';

const PIECES = `
  <p> </p> <b> </b> <ul> </ul> <li> <div> </div> <table> <tr> <td> </td> <br> <hr> <a </a> <img <svg> </svg> <style>
  </style> <script> </script> <textarea> <math> <title> <desc> <use <!-- --> <![CDATA[ ]]> <? > /> < " ' = & &amp; &lt;
  &nbsp; &quot; \u00A0 \r href="/a" href="javascript:go()" href=&#106;avascript:go() class="a" title="" onclick=go()
  src="a.png" text`.split(/[ \n]+/);
const markup = fc.array(fc.constantFrom(...PIECES, ' ', ' ', ' '), { maxLength: 25 }).map((pieces) => pieces.join(''));

describe('sanitizeHtml', () => {
  it.each([
    ['<p>a<div>b</div>', '<p>a</p><div>b</div>'],
    ['<ul><li>a<li>b</ul>', '<ul><li>a</li><li>b</li></ul>'],
    ['<b>a</i>', '<b>a</b>'],
    ['a</br>b\r\nc', 'a<br>b\nc'],
    ['&copy; &copy &unknown; \u00A0', '© &amp;copy &amp;unknown; &nbsp;'],
    [`<a title='"it&#39;s"' title="second">a</a>`, '<a title="&quot;it&apos;s&quot;">a</a>'],
    ['<!-- <b> -->', '<!-- &lt;b&gt; -->'],
    ['<img onerror="go()">', ''],
    ['<widget/>a', '&lt;widget&gt;&lt;/widget&gt;a'],
  ])('prints %j as TYPO3 does', (html, expected) => {
    expect(sanitizeHtml(html)).toBe(expected);
  });

  it.each([
    'javascript:go()',
    ' JavaScript:go()',
    'java\tscript:go()',
    '&#106;avascript:go()',
    'data:text/html,a',
    '//a.example',
  ])('drops the address %j', (address) => {
    expect(sanitizeHtml(`<a href="${address}">a</a>`)).toBe('<a>a</a>');
  });

  it('keeps pictures in data addresses', () => {
    const html = '<img src="data:image/png;base64,AA==">';
    expect(sanitizeHtml(html)).toBe(html);
  });

  it('keeps what an SVG draws', () => {
    expect(sanitizeHtml('<svg viewbox="0 0 1 1" onload="go()"><script>go()</script><clippath id="a"/></svg>')).toBe(
      '<svg viewBox="0 0 1 1"><clipPath id="a" /></svg>',
    );
  });

  it('survives any depth', () => {
    expect(sanitizeHtml('<b>'.repeat(50_000))).toHaveLength('<b></b>'.length * 50_000);
  });

  it('never lets a script through', () => {
    const check = (html: string): void => {
      const onopentag = (name: string, attributes: Record<string, string>): void => {
        expect(name).not.toBe('script');
        expect(Object.keys(attributes).filter((key) => key.startsWith('on'))).toEqual([]);
        expect(attributes.href ?? '').not.toMatch(/^\s*javascript:/i);
      };
      new Parser({ onopentag }).end(sanitizeHtml(html));
    };
    fc.assert(fc.property(markup, check), { seed: 1, numRuns: 2000 });
  });
});

describe('the short cut for tidy markup', () => {
  const names = fc.constantFrom('p', 'b', 'a', 'ul', 'li', 'div', 'tr', 'td', 'nobr', 'svg', 'script');
  const attributes = fc.constantFrom('', '', '/', ' class="a"', ' title="a>b"', ' href=javascript:go()', " id='");
  const leaves = fc.constantFrom(
    'a',
    '&quot;',
    '&amp',
    ';',
    '>',
    '\u00A0',
    '\r',
    '\n',
    '<br />',
    '<hr>',
    '<img>',
    '< ',
  );
  const { content } = fc.letrec<{ content: string; element: string }>((tie) => ({
    content: fc.array(fc.oneof(leaves, tie('element')), { maxLength: 2 }).map((parts) => parts.join('')),
    element: fc
      .tuple(names, attributes, tie('content'))
      .map(([name, list, inner]) => `<${name}${list}>${inner}</${name}>`),
  }));

  it('takes what an editor stores', () => {
    expect(sanitizeTidy('<p onclick="go()">&quot;a&quot;<br /></p>')).toBe('<p>"a"<br></p>');
  });

  it('gives what the whole sanitiser gives', () => {
    const agrees = (html: string): boolean => [undefined, sanitizeAnyMarkup(html)].includes(sanitizeTidy(html));
    fc.assert(fc.property(fc.oneof(content, markup), agrees), { seed: 1, numRuns: 3000 });
  });
});

describe('inlineSvg', () => {
  it('drops the prologue and the indentation, and adds a viewBox', () => {
    const file = `<?xml version="1.0"?>
      <svg xmlns="http://www.w3.org/2000/svg" version="1.1" width="10" height="20">
        <!-- note -->
        <text><tspan>a</tspan> <tspan>&lt;b</tspan></text>
      </svg>`;
    expect(inlineSvg(file, { width: '5' })).toBe(
      '<svg width="5" height="20" viewBox="0 0 5 20"><text><tspan>a</tspan> <tspan>&lt;b</tspan></text></svg>',
    );
  });

  it.each([
    ['<foreignObject><p>a</p></foreignObject>', ''],
    ['<set attributeName="onclick" to="go()"/>', ''],
    ['<use href="https://other.example/a.svg#b"/>', ''],
    ['<a xlink:href="javascript:go()"/>', '<a/>'],
    ['<animateTransform attributeName="href" to="a"/>', '<animateTransform to="a"/>'],
    ['<rect fill="url(https://other.example/a)"/>', '<rect/>'],
    ['<title><a>b</a>c</title>', '<title>c</title>'],
    ['<style><![CDATA[</style><script>]]></style>', '<style>&lt;/style&gt;&lt;script&gt;</style>'],
  ])('cleans %s', (content, expected) => {
    expect(inlineSvg(`<svg><g/>${content}</svg>`)).toBe(`<svg><g/>${expected}</svg>`);
  });

  it('gives nothing for another document', () => {
    expect(inlineSvg('<html><svg/></html>')).toBe('');
  });
});
