import { parseColor } from '../../../images/color.js';
import { drawOutline, drawShadow, type Lettering, type Shadow } from '../../../images/drawing/lettering.js';
import { opposite } from '../../../images/geometry.js';
import { toInt } from '../../../php/casts.js';
import { clamp } from '../../../php/numbers.js';
import type { Conf } from '../../../typoscript/conf.js';
import type { Compiler } from '../../compiler.js';
import type { Context } from '../../context.js';
import { type DrawingObject, integersIn, pointFrom, type Scene } from './scene.js';

export type Decorate = (lettering: Lettering, scene: Scene) => void;

/** What is drawn in the shape of a text: as a property of a TEXT, or as an object of its own. */
export type Decoration = (conf: Conf, compile: Compiler) => (context: Context) => Promise<Decorate>;

const SHADOW_PROPERTIES = ['offset', 'blur', 'opacity', 'intensity'] as const;

export const shadow = decoration([...SHADOW_PROPERTIES, 'color'], (values, lettering, scene) => {
  drawShadow(scene.sketch, lettering, shadowOf(values, values.color, scene));
});

export const emboss = decoration([...SHADOW_PROPERTIES, 'highColor', 'lowColor'], (values, lettering, scene) => {
  const low = shadowOf(values, values.lowColor, scene);
  drawShadow(scene.sketch, lettering, shadowOf(values, values.highColor, scene));
  drawShadow(scene.sketch, lettering, { ...low, offset: opposite(low.offset) });
});

export const outline = decoration(['thickness', 'color'], ({ thickness, color }, lettering, { sketch }) => {
  const [x = 0, y = x] = integersIn(thickness);
  drawOutline(sketch, lettering, { x, y }, parseColor(color));
});

/** A decoration as an object, for the TEXT that `textObjNum` names. */
export function standingAlone(compileDecoration: Decoration): DrawingObject {
  return (conf, compile) => {
    const getNumber = compile.property(conf, 'textObjNum');
    const prepare = compileDecoration(conf, compile);
    return async (context) => {
      const number = await getNumber(context);
      const decorate = await prepare(context);
      return {
        draw(scene) {
          const lettering = scene.objects.get(number)?.lettering?.(scene);
          if (lettering) decorate(lettering, scene);
        },
      };
    };
  };
}

function decoration<const Key extends string>(
  keys: readonly Key[],
  draw: (values: Readonly<Record<Key, string>>, lettering: Lettering, scene: Scene) => void,
): Decoration {
  return (conf, compile) => {
    const getValues = compile.properties(conf, keys);
    return async (context) => {
      const values = await getValues(context);
      return (lettering, scene) => draw(values, lettering, scene);
    };
  };
}

function shadowOf(
  values: Readonly<Record<(typeof SHADOW_PROPERTIES)[number], string>>,
  color: string,
  scene: Scene,
): Shadow {
  return {
    offset: pointFrom(integersIn(values.offset)),
    color: parseColor(color),
    blur: scene.settings.effects ? clamp(toInt(values.blur), 0, 99) : 0,
    opacity: clamp(toInt(values.opacity), 0, 100),
    intensity: clamp(toInt(values.intensity), 0, 100),
  };
}
