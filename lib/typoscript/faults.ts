import type { Origin } from './conf.js';

/** A flaw that TYPO3 passes over, and so do we. */
export interface Fault extends Origin {
  readonly message: string;
}

export type ReportFault = (fault: Fault) => void;

function describeFault({ file, line, message }: Fault): string {
  return `${file}:${line}: ${message}`;
}

/** A flaw that leaves no tree to give: a limit is passed, or a condition fails while it runs. */
export class TypoScriptSourceError extends Error implements Fault {
  override readonly name = 'TypoScriptSourceError';
  readonly file: string;
  readonly line: number;

  constructor(message: string, { file, line }: Origin) {
    super(describeFault({ file, line, message }));
    this.file = file;
    this.line = line;
  }
}
