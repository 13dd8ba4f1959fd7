import { type Handler, Parser } from 'htmlparser2';

/** For each tag the parser goes through all that are open. */
const DEEPEST_NESTING = 200;

/** Reports the elements and texts of a document, up to the first element that lies too deep. */
export function readXml(xml: string, handler: Pick<Handler, 'onopentag' | 'ontext' | 'onclosetag'>): void {
  let depth = 0;
  const counting: Partial<Handler> = {
    onopentag(name, attributes, isImplied) {
      if (++depth > DEEPEST_NESTING) parser.pause();
      handler.onopentag(name, attributes, isImplied);
    },
    ontext: (text) => handler.ontext(text),
    onclosetag(name, isImplied) {
      depth--;
      handler.onclosetag(name, isImplied);
    },
  };
  const parser = new Parser(counting, { xmlMode: true });
  parser.end(xml);
}
