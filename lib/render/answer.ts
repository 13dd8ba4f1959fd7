export type AnswerHeaders = Record<string, string | string[]>;

/** A response as plain data. Header names are in lower case. */
export interface Answer {
  readonly status: number;
  readonly headers: Readonly<AnswerHeaders>;
  readonly body: Buffer;
}

export const HTML_TYPE = 'text/html; charset=utf-8';

export function textAnswer(status: number, contentType: string, text: string): Answer {
  return { status, headers: { 'content-type': contentType }, body: Buffer.from(text) };
}

export function redirectAnswer(status: number, location: string): Answer {
  return { status, headers: { location: location.replace(/[^\x21-\x7e]+/gu, encodeURI) }, body: Buffer.alloc(0) };
}
