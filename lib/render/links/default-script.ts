import type { Context } from '../context.js';

const SOURCE = 'EXT:frontend/Resources/Public/JavaScript/default_frontend.js';

/** Includes the script that opens popups and protected mail addresses, unless `config.removeDefaultJS` is 1. */
export function addDefaultScript({ config, document }: Context): void {
  if (config.text('removeDefaultJS') === '1') return;
  document.scripts.set('frontend-default', { source: SOURCE, attributes: { async: 'async' } });
}
