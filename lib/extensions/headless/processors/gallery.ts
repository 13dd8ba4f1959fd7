import { andThen, mapInOrder } from '../../../async/awaitable.js';
import {
  type Awaitable,
  type Context,
  conditional,
  type PhpArray,
  php,
  TypoScriptError,
} from '../../../extension-api/index.js';
import { withVariable } from '../../../fluid/runtime/variable.js';
import { cropVariant, inPixels } from '../../../images/crop-variants.js';
import type { Size } from '../../../images/geometry.js';
import { itemOf } from '../../../php/arrays.js';
import { merged } from '../../../php/merged.js';
import { type Mapping, mappingOf } from '../../../project/mapping.js';
import { arrangeGallery, type GalleryCell, type GallerySettings } from '../../../render/images/gallery.js';
import { compileGallerySettings } from '../../../render/processors/gallery.js';
import { describeFile } from '../files/describe.js';
import { type FileOptions, readFileOptions } from '../files/options.js';
import { describedFiles } from './files.js';
import { withoutData } from './without-data.js';

/** `headless-gallery`: what `headless-files` has described, in rows and columns, with each picture at its size. */
export const galleryProcessor = withoutData(
  conditional((conf, compile) => {
    const getNames = compile.properties(conf, ['filesProcessedDataKey', 'as']);
    const getSettings = compileGallerySettings(conf, compile);
    const options = readFileOptions(conf);

    return (variables, context) =>
      andThen(getNames(context), ({ filesProcessedDataKey, as }) => {
        const source = filesProcessedDataKey || 'files';
        const files = itemOf(variables, source);
        if (!php.isArray(files))
          throw new TypoScriptError(`the gallery finds no files in the variable "${source}"`, conf);
        const gallery = andThen(getSettings(context), (settings) => arrange(files, settings, options, context));
        return andThen(gallery, (result) => withVariable(variables, as || 'gallery', result));
      });
  }),
);

function arrange(
  list: PhpArray,
  settings: GallerySettings,
  options: FileOptions,
  context: Context,
): Awaitable<Mapping> {
  const files = php.valuesOf(list).map(mappingOf);
  const sizes = files.map((file) => naturalSize(file, settings.cropVariant, options));
  const gallery = arrangeGallery(files, sizes, settings);
  const rows = mapInOrder(php.valuesOf(gallery.rows), ({ columns }) => {
    const cells = mapInOrder(php.valuesOf(columns), (cell) => atItsSize(cell, options, context));
    return andThen(cells, (filled) => ({ columns: fromOne(filled) }));
  });
  return andThen(rows, (filled) => ({ ...gallery, rows: fromOne(filled) }));
}

function fromOne(items: readonly unknown[]): PhpArray {
  return new Map(items.map((item, index) => [index + 1, item]));
}

/** The properties lie one level down in the older shape. */
function propertiesIn(described: Mapping): Mapping {
  return mappingOf(described.properties ?? described);
}

/** Without a crop, the size is looked for where the gallery's own options would put it. With none, the width decides. */
function naturalSize(described: Mapping, variant: string, { flatten }: FileOptions): Size {
  const properties = propertiesIn(described);
  const dimensions = mappingOf(flatten && !properties.crop ? properties : properties.dimensions);
  const whole = { width: php.toInt(dimensions.width), height: php.toInt(dimensions.height) };
  const { width, height } = inPixels(cropVariant(php.toText(properties.crop), variant).cropArea, whole) ?? whole;
  return { width: Math.trunc(width), height: Math.trunc(height) };
}

function atItsSize({ media, dimensions }: GalleryCell<Mapping>, options: FileOptions, context: Context): unknown {
  if (!media || propertiesIn(media).type !== 'image') return media;
  // A processor in between may have put a copy in the place of the description.
  const known = context.rendering.use(describedFiles).get(media);
  const found = known ?? context.records.files.reference(php.toInt(propertiesIn(media).fileReferenceUid));
  const sized = merged(options, { width: php.toText(dimensions.width), height: php.toText(dimensions.height) });
  return andThen(found, (file) => (file ? describeFile(file, sized, context, options) : media));
}
