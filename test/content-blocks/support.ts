import { type LabServer, serveLab } from '../support/lab.js';

export const BLOCKS = 'packages/lab/ContentBlocks';
/** A page of the lab site that has no content. */
export const PAGE = 70_000;

const SETUP = 'page >\npage = PAGE\npage.config.disableAllHeaderCode = 1\npage.10 < styles.content.get\n';

/** The files of a content element `acme/<name>`. */
export function element(name: string, config: object, template: string): Record<string, string> {
  return {
    [`${BLOCKS}/ContentElements/${name}/config.yaml`]: JSON.stringify({ name: `acme/${name}`, ...config }),
    [`${BLOCKS}/ContentElements/${name}/templates/frontend.html`]: template,
  };
}

export function insert(table: string, row: Record<string, string | number>): string {
  const values = Object.values(row).map((value) => JSON.stringify(value));
  return `INSERT INTO ${table} (${Object.keys(row)}) VALUES (${values});`;
}

export function content(uid: number, CType: string, row: Record<string, string | number> = {}): string {
  return insert('tt_content', { uid, pid: PAGE, sorting: uid, CType, ...row });
}

/** A table as TYPO3 makes it for a collection or a record type. */
export function table(name: string, columns: string): string {
  const numbers = [
    'pid',
    'deleted',
    'hidden',
    'sorting',
    'sys_language_uid',
    'l10n_parent',
    'foreign_table_parent_uid',
  ];
  const system = numbers.map((column) => `${column} int NOT NULL DEFAULT 0`);
  return `CREATE TABLE ${name} (uid int NOT NULL, ${system}, ${columns}, PRIMARY KEY (uid));`;
}

interface BlockSite extends Omit<LabServer, 'sql'> {
  /** Added to `tt_content`. */
  columns?: string[];
  pageColumns?: string[];
  sql: string[];
  /** By default the project has no schema, as one that has never run in TYPO3. */
  keepsSchema?: boolean;
}

export async function serveBlocks({
  columns = [],
  pageColumns = [],
  sql,
  setup = '',
  files,
  keepsSchema,
  ...rest
}: BlockSite) {
  const lab = await serveLab({
    ...rest,
    setup: SETUP + setup,
    files: { ...(keepsSchema ? {} : { 'config/schema.yaml': 'format: 1' }), ...files },
    columns: { tt_content: columns, pages: pageColumns },
    sql: [
      insert('pages', { uid: PAGE, pid: 1, doktype: 1, title: 'Blocks', slug: '/blocks' }),
      insert('pages', {
        uid: PAGE + 1,
        pid: 1,
        doktype: 1,
        title: 'Blöcke',
        slug: '/blocks',
        sys_language_uid: 1,
        l10n_parent: PAGE,
      }),
      ...sql,
    ].join('\n'),
  });
  const render = async (url = '/blocks'): Promise<string> => {
    const { text } = await lab.ask(url);
    if (lab.errors.length > 0) throw lab.errors[0];
    return text.trim();
  };
  return { ...lab, render };
}
