export interface Paths {
  /** `EXT:key/…`, `PKG:vendor/name:…` or a path below the public folder, as an absolute path inside the project. */
  resolve(reference: string): string | undefined;
  /** The encoded URL path, from `/`, of a reference or an absolute path. Undefined if the file is not public. */
  publicUrl(reference: string): string | undefined;
  /** The folders of the packages' public files by URL prefix, such as `/_assets/<hash>/`. */
  readonly assetFolders: ReadonlyMap<string, string>;
  /** The text of a file, or undefined if there is none. */
  readText(path: string): string | undefined;
  /** Whether a file or folder exists. */
  exists(path: string): boolean;
  isFolder(path: string): boolean;
  /** The names in a folder, sorted. */
  list(folder: string): readonly string[];
  /** The time of a file's last change in seconds, which its URL carries so that browsers fetch it anew. */
  version(path: string): number | undefined;
}
