import { parseColor } from '../../../images/color.js';
import { parseAdjustments, parseEffects } from '../../../images/drawing/effects.js';
import { fitSize } from '../../../images/fitting.js';
import { translateMagick } from '../../../images/magick/translate.js';
import { toBool } from '../../../php/casts.js';
import { areaFrom, placementOf, plainObject } from './scene.js';

export const effectObject = plainObject(['value'], ({ value }, scene) => scene.sketch.add(parseEffects(value, scene)));

export const adjustObject = plainObject(['value'], ({ value }, scene) =>
  scene.sketch.add(parseAdjustments(value, scene)),
);

export const workAreaObject = plainObject(['set'], ({ set }, { sketch, calculate }, conf) => {
  if (toBool(set)) sketch.setWorkArea(areaFrom(calculate(set)));
  if (conf.has('clear')) sketch.restoreWorkArea();
});

export const cropObject = plainObject(['crop', 'align', 'backColor'], ({ crop, align, backColor }, scene) => {
  const area = areaFrom(scene.calculate(crop));
  scene.sketch.crop(placementOf(area, align), area, toBool(backColor) ? parseColor(backColor) : undefined);
});

export const scaleObject = plainObject(
  ['width', 'height', 'params'],
  (values, { sketch, calculate, settings, report }) => {
    const wish = { width: String(calculate(values.width)[0]), height: String(calculate(values.height)[0]) };
    const { width, height } = fitSize(sketch.size, wish, settings.allowUpscaling);
    const size = { width, height };
    sketch.reshape([{ do: 'resize', size }, ...translateMagick(values.params, size, report).steps]);
  },
);
