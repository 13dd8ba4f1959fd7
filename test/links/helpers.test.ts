import { expect, it } from 'vitest';
import { serveLab } from '../support/lab.js';

const TEMPLATE = 'packages/lab/Resources/Private/Templates/Test.html';

/** What a template prints, followed by what it logs if it fails. */
async function render(template: string, setup = ''): Promise<string> {
  const object = 'page.10 = FLUIDTEMPLATE\npage.10.file = EXT:lab/Resources/Private/Templates/Test.html';
  const lab = await serveLab({ setup: `${object}\n${setup}`, files: { [TEMPLATE]: template } });
  const { text } = await lab.ask();
  return text.startsWith('Oops') ? [text, ...lab.logged].join('\n') : text;
}

it('links to the action of a plugin', async () => {
  const action =
    'pageUid="10" extensionName="My_Shop" pluginName="List" controller="Item" action="show" arguments="{item: 3}"';
  expect(decodeURI(await render(`<f:link.action ${action} class="a">x</f:link.action>`))).toMatch(
    /^<a class="a" href="\/about\?tx_myshop_list\[action]=show&amp;tx_myshop_list\[controller]=Item&amp;tx_myshop_list\[item]=3&amp;cHash=\w{64}">x<\/a>$/,
  );
});

it('refuses an action without its plugin', async () => {
  expect(await render('<f:uri.action action="show" />')).toContain('needs extensionName, pluginName');
});

it('protects a mail address', async () => {
  expect(await render('<f:link.email email="a@b.example" />', 'config.spamProtectEmailAddresses = 1')).toBe(
    '<a href="#" data-mailto-token="nbjmup+bAc/fybnqmf" data-mailto-vector="1">a(at)b.example</a>',
  );
});

it('keeps the query and fragment of a resource', async () => {
  const url = await render(
    "{f:uri.resource(path: 'EXT:lab/Resources/Public/Images/logo.svg?a=1#star') -> f:format.raw()}",
  );
  expect(url).toMatch(/^\/_assets\/\w{32}\/Images\/logo\.svg\?a=1&\d+#star$/);
});

it.each(['EXT:lab/../../config/system/settings.php', '../config/system/settings.php', 'FAL:1:/../../composer.json'])(
  'reads nothing outside a package or storage through %s',
  async (identifier) => {
    const template = `<f:variable name="file" value="{f:resource(identifier: '${identifier}')}" />{file.contents}`;
    expect(await render(template)).toContain('there is no resource');
  },
);

it('transforms the attributes that a selector names', async () => {
  const html = `<img src="t3://file?uid=13" alt=""><p data-to="t3://page?uid=10" title="it's"><a href="t3://page?uid=10">a</a></p>`;
  expect(await render(`<f:transform.html selector="img.src, .data-to">${html}</f:transform.html>`)).toBe(
    `<img src="/fileadmin/documents/price-list.pdf" alt=""><p data-to="/about" title="it's"><a href="t3://page?uid=10">a</a></p>`,
  );
});
