/** The parts of SVG that only draw. Scripts, foreign objects, and animations that can set any attribute are not here. */
import { words } from '../../php/strings.js';

/** HTML's parser loses the case of names, so they are looked up in lower case. */
function byLowerCase(list: string): ReadonlyMap<string, string> {
  return new Map([...words(list)].map((name) => [name.toLowerCase(), name]));
}

export const SVG_ELEMENTS = byLowerCase(`
  a altGlyph altGlyphDef altGlyphItem animateColor animateMotion animateTransform circle clipPath defs desc ellipse
  feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix feDiffuseLighting feDisplacementMap
  feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feMerge feMergeNode feMorphology
  feOffset fePointLight feSpecularLighting feSpotLight feTile feTurbulence filter font g glyph glyphRef hkern image line
  linearGradient marker mask metadata mpath path pattern polygon polyline radialGradient rect stop style svg switch
  symbol text textPath title tref tspan use view vkern`);

const STRUCTURE = `
  class color dir focusable href id lang media name role style systemLanguage tabindex target title type version
  xlink:href xlink:title xml:id xml:lang xml:space xmlns xmlns:xlink`;

const GEOMETRY = `
  cx cy d dx dy fr fx fy height lengthAdjust markerHeight markerUnits markerWidth method offset orient path pathLength
  points preserveAspectRatio r refX refY rotate rx ry spacing startOffset textLength transform transform-origin viewBox
  width x x1 x2 y y1 y2 z zoomAndPan`;

const PAINT = `
  clip clip-path clip-rule clipPathUnits color-interpolation color-interpolation-filters color-profile color-rendering
  display fill fill-opacity fill-rule filter flood-color flood-opacity gradientTransform gradientUnits image-rendering
  lighting-color marker-end marker-mid marker-start mask maskContentUnits maskUnits opacity overflow paint-order
  patternContentUnits patternTransform patternUnits shape-rendering spreadMethod stop-color stop-opacity stroke
  stroke-dasharray stroke-dashoffset stroke-linecap stroke-linejoin stroke-miterlimit stroke-opacity stroke-width
  vector-effect visibility`;

const TEXT = `
  accent-height alignment-baseline ascent baseline-shift direction dominant-baseline font-family font-size
  font-size-adjust font-stretch font-style font-variant font-weight g1 g2 glyph-name glyphRef k kerning letter-spacing
  orientation text-anchor text-decoration text-rendering u1 u2 unicode vert-adv-y vert-origin-x vert-origin-y
  word-spacing writing-mode`;

const FILTERS = `
  amplitude azimuth baseFrequency bias diffuseConstant divisor edgeMode elevation exponent filterUnits in in2 intercept
  k1 k2 k3 k4 kernelMatrix kernelUnitLength mode numOctaves operator order preserveAlpha primitiveUnits radius result
  scale seed slope specularConstant specularExponent stdDeviation stitchTiles surfaceScale tableValues targetX targetY
  values xChannelSelector yChannelSelector`;

const ANIMATION = `
  accumulate additive attributeName attributeType begin by dur end from keyPoints keySplines keyTimes max min origin
  repeatCount repeatDur restart to`;

export const SVG_ATTRIBUTES = byLowerCase([STRUCTURE, GEOMETRY, PAINT, TEXT, FILTERS, ANIMATION].join(' '));
