import { andThen } from '../../async/awaitable.js';
import { isArray, itemOf, valuesOf } from '../../php/arrays.js';
import { toBool, toInt } from '../../php/casts.js';
import { File } from '../../records/files/file.js';
import { FileReference } from '../../records/files/file-reference.js';
import { type Conf, placeOf } from '../../typoscript/conf.js';
import type { Compiler, Getter } from '../compiler.js';
import type { Processor } from '../extension.js';
import { arrangeGallery, croppedSize, type GallerySettings } from '../images/gallery.js';
import { compileIf } from '../stdwrap/if.js';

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
export const galleryProcessor: Processor = (conf, compile) => {
  const applies = compileIf(conf.child('if'), compile);
  const getSource = compile.property(conf, 'filesProcessedDataKey', 'files');
  const getSettings = compileGallerySettings(conf, compile);
  const getTarget = compile.property(conf, 'as', 'gallery');
  const filesIn = (list: unknown, source: string): (File | FileReference)[] => {
    if (!isArray(list)) throw new Error(`${placeOf(conf)}: the gallery finds no files in the variable "${source}"`);
    return valuesOf(list).filter((file) => file instanceof File || file instanceof FileReference);
  };
  return (variables, context) =>
    andThen(applies(context), (holds) => {
      if (!holds) return variables;
      const found = andThen(getSource(context), (source) => filesIn(itemOf(variables, source), source));
      const gallery = andThen(found, (files) =>
        andThen(getSettings(context), (settings) => {
          const sizes = files.map((file) => croppedSize(file, settings.cropVariant));
          return arrangeGallery(files, sizes, settings);
        }),
      );
      return andThen(gallery, (result) => andThen(getTarget(context), (name) => ({ ...variables, [name]: result })));
    });
};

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
