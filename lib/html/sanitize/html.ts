import { sanitizeAnyMarkup } from './any-markup.js';
import { sanitizeTidy } from './tidy.js';

/**
 * Well-formed HTML that can run no script, printed as TYPO3's sanitiser prints it. An attribute that is not allowed is
 * dropped, and an element that is not allowed is shown as text.
 */
export function sanitizeHtml(html: string): string {
  return sanitizeTidy(html) ?? sanitizeAnyMarkup(html);
}
