import type { Row } from '../../database/database.js';
import { itemOf } from '../../php/arrays.js';
import { toInt, toText } from '../../php/casts.js';
import { merged } from '../../php/merged.js';
import type { File } from './file.js';
import type { ListedFolder } from './listed-folder.js';
import { Resource } from './resource.js';

/** The use of a file in a record. What the reference sets, such as a title, wins over the file's metadata. */
export class FileReference extends Resource {
  #properties: Row | undefined;

  constructor(
    readonly referenceProperties: Row,
    readonly originalFile: File,
  ) {
    super(originalFile.storage, originalFile.properties);
  }

  get uid(): number {
    return toInt(this.referenceProperties.uid);
  }

  get properties(): Row {
    if (this.#properties) return this.#properties;
    const properties = merged(this.referenceProperties);
    const ofFile = this.originalFile.properties;
    for (const name in ofFile) properties[name] ??= ofFile[name];
    this.#properties = properties;
    return properties;
  }

  override property(name: string): unknown {
    const own = itemOf(this.referenceProperties, name);
    const inherited = own ?? this.originalFile.property(name);
    return inherited === undefined ? own : inherited;
  }

  get publicUrl(): string | null {
    return this.originalFile.publicUrl;
  }

  get contents(): string {
    return this.originalFile.contents;
  }

  get parentFolder(): ListedFolder {
    return this.originalFile.parentFolder;
  }

  get title(): string {
    return toText(this.property('title'));
  }

  get alternative(): string {
    return toText(this.property('alternative'));
  }

  get description(): string {
    return toText(this.property('description'));
  }

  get link(): string {
    return toText(this.referenceProperties.link);
  }
}

/** What lists of files hold. */
export type FileOrReference = File | FileReference;

export function originalOf(file: FileOrReference): File {
  return file instanceof FileReference ? file.originalFile : file;
}
