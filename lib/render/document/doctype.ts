import type { Conf } from '../../typoscript/conf.js';

export interface Doctype {
  readonly declaration: string;
  /** Set for XHTML alone. */
  readonly xmlVersion?: string;
  readonly isHtml5?: boolean;
}

const HTML5: Doctype = { declaration: '<!DOCTYPE html>', isHtml5: true };

const DOCTYPES = new Map<string, Doctype>([
  ['none', { declaration: '' }],
  ['xhtml_trans', xhtml('XHTML 1.0 Transitional', 'TR/xhtml1/DTD/xhtml1-transitional.dtd', '1.0')],
  ['xhtml_strict', xhtml('XHTML 1.0 Strict', 'TR/xhtml1/DTD/xhtml1-strict.dtd', '1.0')],
  ['xhtml_basic', xhtml('XHTML Basic 1.0', 'TR/xhtml-basic/xhtml-basic10.dtd', '1.0')],
  ['xhtml_11', xhtml('XHTML 1.1', 'TR/xhtml11/DTD/xhtml11.dtd', '1.1')],
  ['xhtml+rdfa_10', xhtml('XHTML+RDFa 1.0', 'MarkUp/DTD/xhtml-rdfa-1.dtd', '1.1')],
]);

export function doctypeOf(config: Conf): Doctype {
  return DOCTYPES.get(config.text('doctype')) ?? HTML5;
}

/** What stands before the `>` of a tag that has no end tag. */
export function selfClosing(config: Conf): string {
  return doctypeOf(config).xmlVersion ? ' /' : '';
}

/** The XML declaration that `config.xmlprologue` asks for, if any. */
export function xmlPrologue(config: Conf): string {
  const setting = config.text('xmlprologue');
  if (setting === 'none') return '';
  if (!['', 'xml_10', 'xml_11'].includes(setting)) return setting;
  const { xmlVersion } = doctypeOf(config);
  return xmlVersion ? `<?xml version="${xmlVersion}" encoding="utf-8"?>` : '';
}

function xhtml(name: string, dtd: string, xmlVersion: string): Doctype {
  return {
    declaration: `<!DOCTYPE html\n    PUBLIC "-//W3C//DTD ${name}//EN"\n    "http://www.w3.org/${dtd}">`,
    xmlVersion,
  };
}
