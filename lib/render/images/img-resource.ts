import type { Awaitable } from '../../async/awaitable.js';
import { cropVariant, parsePixelArea } from '../../images/crop-variants.js';
import type { ImageLayer } from '../../images/recipe.js';
import { toBool, toInt } from '../../php/casts.js';
import { trim } from '../../php/strings.js';
import { FileReference } from '../../records/files/file-reference.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler, Getter } from '../compiler.js';
import type { Context } from '../context.js';
import { withoutPrefix } from '../public-url.js';
import { compileGifBuilder } from './gifbuilder/gifbuilder.js';
import type { Image } from './image.js';
import { extensionOfFile, findImageFile, type ImageFile, propertyOf } from './image-file.js';
import { compileMasking } from './masking.js';
import { type ScaleOptions, scaleFile } from './scale.js';
import { imageSettings } from './settings.js';

/** Changes the properties of a picture after their stdWrap, as an entry of `sourceCollection` does. */
export type PropertyOverride = <Values extends Readonly<Record<string, string>>>(values: Values) => Values;

export interface ImageResource {
  readonly image: Image;
  /** A drawing has none. */
  readonly file?: ImageFile;
}

export type ResourceGetter = (context: Context, adjust?: PropertyOverride) => Awaitable<ImageResource | undefined>;

export type FileScaler = (file: ImageFile, context: Context, adjust?: PropertyOverride) => Awaitable<Image | undefined>;

/** Compiles an imgResource that is painted into another picture, such as a mask or an IMAGE of GIFBUILDER. */
export type LayerCompiler = (conf: Conf) => (context: Context) => Promise<ImageLayer | undefined>;

const SIZE_PROPERTIES = ['width', 'height', 'maxW', 'maxH', 'minW', 'minH'] as const;
const PROPERTIES = [...SIZE_PROPERTIES, 'ext', 'noScale', 'sample', 'params', 'frame', 'crop'] as const;
/** A uid, or a file in a numbered storage. */
const NEEDS_NO_FOLDER = /^\d+(?::|$)/;

type ImgResourceProperties = Readonly<Record<(typeof PROPERTIES)[number], string>>;

/** imgResource: a file with what is to become of it, or a GIFBUILDER. Undefined where there is no such picture. */
export function compileImgResource(conf: Conf, compile: Compiler): ResourceGetter {
  if (conf.value === 'GIFBUILDER') return compileGifBuilder(conf, compile, layerCompiler(compile));
  if (!conf.exists) return () => undefined;
  const findFile = compileFileChoice(conf, compile);
  const scale = compileFileScaling(conf, compile);
  return async (context, adjust) => {
    const file = await findFile(context);
    if (!file) return undefined;
    const image = await scale(file, context, adjust);
    return image && { image, file };
  };
}

/** The properties of imgResource, for a file that is at hand. */
export function compileFileScaling(conf: Conf, compile: Compiler): FileScaler {
  const getProperties = compile.properties(conf, PROPERTIES);
  const mask = compileMasking(conf.child('m'), layerCompiler(compile));
  const { extensions } = compile.services.use(imageSettings);
  return async (file, context, adjust) => {
    if (!extensions.has(extensionOfFile(file))) return undefined;
    const properties = await getProperties(context);
    const image = await scaleFile(file, optionsOf(adjust?.(properties) ?? properties, conf, file), context);
    return image && mask ? mask(image, context) : image;
  };
}

function layerCompiler(compile: Compiler): LayerCompiler {
  return (conf) => {
    const getResource = compile.once(compileImgResource, conf);
    return async (context) => {
      const image = (await getResource(context))?.image;
      return image?.isWorkable ? image.layer : undefined;
    };
  };
}

function compileFileChoice(conf: Conf, compile: Compiler): Getter<ImageFile | undefined> {
  const getImported = compile.textWrap(conf.child('import'));
  const getIsReference = compile.property(conf, 'treatIdAsReference');
  const nameOf = (imported: string): string => {
    if (!toBool(imported)) return conf.value ?? '';
    return NEEDS_NO_FOLDER.test(imported) ? imported : conf.text('import') + imported;
  };
  const find = async (name: string, context: Context): Promise<ImageFile | undefined> => {
    if (name === '') return undefined;
    const isReference = await getIsReference(context);
    const file = await findImageFile(withoutPrefix(name, context), context, toBool(isReference));
    if (!file) context.warn(`the picture ${name} does not exist`, conf);
    return file;
  };
  return async (context) => {
    const imported = await getImported('', context);
    return find(nameOf(trim(imported)), context);
  };
}

function optionsOf(properties: ImgResourceProperties, conf: Conf, file: ImageFile): ScaleOptions {
  const usesOwnCrop = conf.has('crop') || !(file.record instanceof FileReference);
  const crop = usesOwnCrop ? properties.crop : propertyOf(file, 'crop');
  return {
    width: properties.width,
    height: properties.height,
    maxWidth: toInt(properties.maxW),
    maxHeight: toInt(properties.maxH),
    minWidth: toInt(properties.minW),
    minHeight: toInt(properties.minH),
    cropArea: cropVariant(crop, conf.text('cropVariant', 'default')).cropArea,
    crop: crop === '' ? undefined : parsePixelArea(crop),
    extension: toBool(properties.ext) ? properties.ext : '',
    params: properties.params,
    noScale: toBool(properties.noScale),
    sample: toBool(properties.sample),
    frame: toInt(properties.frame),
    stripProfile: conf.has('stripProfile') ? conf.flag('stripProfile') : undefined,
  };
}
