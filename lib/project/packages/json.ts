import { messageOf } from '../../text/logger.js';
import type { Disk } from '../disk.js';
import { type Mapping, mappingOf } from '../mapping.js';
import type { Problems } from '../problems.js';

/** The content of one of Composer's files. A missing or broken one is empty. */
export function readJson(file: string, disk: Disk, problems: Problems): Mapping {
  try {
    return mappingOf(JSON.parse(disk.readText(file) ?? '{}'));
  } catch (error) {
    problems.add({ file, message: messageOf(error) });
    return {};
  }
}
