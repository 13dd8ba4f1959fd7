import { toBool, toText } from '../../php/casts.js';
import { escapeHtml } from '../../php/escape.js';
import { cut } from '../../php/strings.js';
import type { MailDestination } from '../../routing/links/destination.js';
import { hasScheme, isUnsafeUrl } from '../../routing/links/scheme.js';
import { addDefaultScript } from './default-script.js';
import { Link } from './link.js';
import { disguiseAddress, protectionOffset, shiftCharacters } from './mail-protection.js';
import { isAbsolute, type LinkJob, targetFor } from './options.js';

const ORIGIN = /^(?:([a-z]+):)?\/\/([^/]*)/i;

export function linkToUrl(written: string, job: LinkJob): Link {
  return linkToCompleteUrl(completeUrl(written, job), job);
}

export function linkToCompleteUrl(written: string, job: LinkJob): Link {
  const url = absoluteIfAsked(written, job);
  const isOwnPath = url.startsWith('/') && !url.startsWith('//');
  return new Link('url', url, job.text || escapeHtml(url), targetFor(isOwnPath ? 'target' : 'extTarget', job));
}

export function linkToMail({ address, url }: MailDestination, { text, parts, context }: LinkJob): Link {
  const link = new Link('email', url, toBool(text) ? text : escapeHtml(address), parts.target);
  const offset = protectionOffset(context.config);
  if (offset === 0) return link;
  link.url = '#';
  link.text = disguiseAddress(link.text, address, context.config);
  link.attributes.set('data-mailto-token', shiftCharacters(url, offset)).set('data-mailto-vector', String(offset));
  addDefaultScript(context);
  return link;
}

export function linkToPhone(url: string, { text }: LinkJob): Link {
  return new Link('telephone', url, toBool(text) ? text : escapeHtml(url.slice('tel:'.length)));
}

/** An address such as `sms:123`, which is printed as it is. */
export function linkToOther(url: string, { text, parts }: LinkJob): Link {
  return new Link(cut(url, ':')[0].toLowerCase(), url, text, parts.target);
}

/** Where an absolute URL is asked for, a path gets the host of the request, and any URL the scheme asked for. */
export function absoluteIfAsked(url: string, job: LinkJob): string {
  if (url === '' || !isAbsolute(job)) return url;
  const { request } = job.context;
  const origin = ORIGIN.exec(url);
  if (!origin && hasScheme(url)) return url;
  const [written = '', scheme = request.scheme, host = request.host] = origin ?? [];
  const path = origin ? url.slice(written.length) : url.replace(/^\/*/, '/');
  return `${job.options.scheme || scheme}://${host}${path}`;
}

function completeUrl(url: string, { context }: LinkJob): string {
  if (isUnsafeUrl(url)) return '';
  if (url === '' || url.startsWith('/') || hasScheme(url)) return url;
  return `${toText(context.project.settings.get('SYS/defaultScheme')) || 'http'}://${url}`;
}
