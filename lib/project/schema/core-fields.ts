import type { FieldDefinition, FieldDefinitions } from './definition.js';

const file: FieldDefinition = { type: 'file' };
const link: FieldDefinition = { type: 'link' };
const text: FieldDefinition = { type: 'text' };
const datetime: FieldDefinition = { type: 'datetime' };
const onePage: FieldDefinition = { type: 'group', allowed: 'pages', relationship: 'manyToOne' };

/** A field of categories, which TYPO3 keeps in one table for all records. */
export function categoriesField(table: string, field: string): FieldDefinition {
  return {
    type: 'category',
    relationship: 'manyToMany',
    foreign_table: 'sys_category',
    MM: 'sys_category_record_mm',
    MM_opposite_field: 'items',
    MM_match_fields: { tablenames: table, fieldname: field },
  };
}

/** The fields of TYPO3's own tables that hold more than plain text, for a project that brings no schema. */
export const CORE_FIELDS: ReadonlyMap<string, FieldDefinitions> = new Map(
  Object.entries<FieldDefinitions>({
    pages: {
      abstract: text,
      canonical_link: link,
      categories: categoriesField('pages', 'categories'),
      content_from_pid: onePage,
      description: text,
      lastUpdated: datetime,
      link,
      media: file,
      mount_pid: onePage,
      newUntil: datetime,
      og_image: file,
      shortcut: onePage,
      twitter_image: file,
    },
    tt_content: {
      assets: file,
      bodytext: { type: 'text', enableRichtext: true },
      categories: categoriesField('tt_content', 'categories'),
      date: datetime,
      file_collections: { type: 'group', allowed: 'sys_file_collection' },
      header_link: link,
      image: file,
      media: file,
      pages: { type: 'group', allowed: 'pages' },
      pi_flexform: { type: 'flex' },
      records: { type: 'group', allowed: 'tt_content' },
      selected_categories: { type: 'category', relationship: 'oneToMany', foreign_table: 'sys_category' },
    },
    sys_category: {
      description: text,
      items: { type: 'group', allowed: '*', MM: 'sys_category_record_mm' },
      parent: { type: 'category', relationship: 'oneToOne', foreign_table: 'sys_category' },
    },
    sys_file_collection: {
      category: { type: 'category', relationship: 'oneToOne', foreign_table: 'sys_category' },
      files: file,
      folder_identifier: { type: 'folder', relationship: 'manyToOne' },
    },
    sys_file_metadata: { categories: categoriesField('sys_file_metadata', 'categories') },
    sys_file_reference: { link },
  }),
);
