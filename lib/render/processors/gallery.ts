import { type Awaitable, andThen } from '../../async/awaitable.js';
import { withVariable } from '../../fluid/runtime/variable.js';
import { isArray, itemOf, valuesOf } from '../../php/arrays.js';
import { toBool, toInt } from '../../php/casts.js';
import { File } from '../../records/files/file.js';
import { FileReference } from '../../records/files/file-reference.js';
import { type Conf, placeOf } from '../../typoscript/conf.js';
import type { Compiler, Getter } from '../compiler.js';
import type { Context } from '../context.js';
import type { Variables } from '../extension.js';
import { arrangeGallery, croppedSize, type GallerySettings } from '../images/gallery.js';
import { conditional } from './conditional.js';

const DEFAULT_WIDTH = 600;
const DEFAULT_WIDTH_IN_TEXT = 300;
const PROPERTIES = [
  'numberOfColumns',
  'mediaOrientation',
  'maxGalleryWidth',
  'maxGalleryWidthInText',
  'equalMediaHeight',
  'equalMediaWidth',
  'columnSpacing',
  'borderEnabled',
  'borderWidth',
  'borderPadding',
  'cropVariant',
] as const;

/** `gallery`: arranges the files that an earlier processor found in rows and columns. */
export const galleryProcessor = conditional((conf, compile) => {
  const getSource = compile.property(conf, 'filesProcessedDataKey', 'files');
  const getSettings = compileGallerySettings(conf, compile);
  const getTarget = compile.property(conf, 'as', 'gallery');

  function galleryOf(variables: Variables, source: string, context: Context): Awaitable<unknown> {
    const list = itemOf(variables, source);
    if (!isArray(list)) throw new Error(`${placeOf(conf)}: the gallery finds no files in the variable "${source}"`);
    const files = valuesOf(list).filter((file) => file instanceof File || file instanceof FileReference);
    return andThen(getSettings(context), (settings) => {
      const sizes = files.map((file) => croppedSize(file, settings.cropVariant));
      return arrangeGallery(files, sizes, settings);
    });
  }

  return (variables, context) => {
    const gallery = andThen(getSource(context), (source) => galleryOf(variables, source, context));
    return andThen(gallery, (result) => andThen(getTarget(context), (name) => withVariable(variables, name, result)));
  };
});

/** Five of the settings come from the record unless TypoScript has them. */
export function compileGallerySettings(conf: Conf, compile: Compiler): Getter<GallerySettings> {
  const getValues = compile.properties(conf, PROPERTIES);
  return (context) =>
    andThen(getValues(context), (values) => {
      const orField = (key: keyof typeof values, field: string): unknown =>
        conf.has(key) ? values[key] : context.record[field];
      return {
        numberOfColumns: toInt(orField('numberOfColumns', 'imagecols')),
        mediaOrientation: toInt(orField('mediaOrientation', 'imageorient')),
        maxGalleryWidth: toInt(values.maxGalleryWidth) || DEFAULT_WIDTH,
        maxGalleryWidthInText: toInt(values.maxGalleryWidthInText) || DEFAULT_WIDTH_IN_TEXT,
        equalMediaHeight: toInt(orField('equalMediaHeight', 'imageheight')),
        equalMediaWidth: toInt(orField('equalMediaWidth', 'imagewidth')),
        columnSpacing: toInt(values.columnSpacing),
        borderEnabled: toBool(orField('borderEnabled', 'imageborder')),
        borderWidth: toInt(values.borderWidth),
        borderPadding: toInt(values.borderPadding),
        cropVariant: values.cropVariant || 'default',
      };
    });
}
