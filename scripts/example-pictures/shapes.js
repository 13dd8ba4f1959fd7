// The parts that the example's pictures are made of, as SVG. Things stand on their origin, and `at` places them.
const WALL = '#fdf6e8';
const RED = '#c8432b';
const DARK = '#1b2a3a';
const LAMP = '#ffe08a';

export const at = (x, y, scale, shape) => `<g transform="translate(${x} ${y}) scale(${scale})">${shape}</g>`;
export const path = (data, fill, opacity = 1) => `<path d="${data}" fill="${fill}" opacity="${opacity}"/>`;
const box = (x, y, width, height, fill, opacity) => path(`M${x} ${y}h${width}v${height}h${-width}z`, fill, opacity);
const disc = (x, y, radius, fill, opacity = 1) =>
  `<circle cx="${x}" cy="${y}" r="${radius}" fill="${fill}" opacity="${opacity}"/>`;

/** Looks random, and is the same on every run. */
const scatter = (index, salt) => Math.abs(Math.sin(index * 127.1 + salt * 311.7) * 43758.5453) % 1;
const repeat = (count, draw) => Array.from({ length: count }, (_, index) => draw(index)).join('');

function gradient(id, colors) {
  const stops = colors.map((color, index) => `<stop offset="${index / (colors.length - 1)}" stop-color="${color}"/>`);
  return `<linearGradient id="${id}" x2="0" y2="1">${stops.join('')}</linearGradient>`;
}

/** Sky, what is in it, the sea with the light on it, and what is in front. */
export function seascape({ width = 1500, height = 1000, horizon = 660, sky, sea, light, behind = [], front }) {
  const depth = height - horizon;
  const ripple = (x, y, length, opacity) =>
    `<path d="M${x - length / 2} ${y}h${length}" stroke="${light.color}" stroke-width="4" stroke-linecap="round" opacity="${opacity}"/>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">
    ${gradient('sky', sky)}${gradient('sea', sea)}
    <linearGradient id="beam" x1="1" x2="0"><stop stop-color="${LAMP}" stop-opacity=".75"/><stop offset="1" stop-color="${LAMP}" stop-opacity="0"/></linearGradient>
    <filter id="soft" x="-50%" y="-100%" width="200%" height="300%"><feGaussianBlur stdDeviation="26"/></filter>
    ${box(0, 0, width, horizon, 'url(#sky)')}
    ${repeat(4, (ring) => disc(light.x, light.y, light.radius * (1 + ring * 0.5), light.color, ring ? 0.1 : 1))}
    ${behind.join('')}
    ${box(0, horizon, width, depth, 'url(#sea)')}
    ${repeat(70, (n) => ripple(scatter(n, 1) * width, horizon + 12 + scatter(n, 2) * depth, 20 + scatter(n, 3) * 90, 0.14))}
    ${repeat(16, (n) => ripple(light.x + (scatter(n, 4) - 0.5) * 70, horizon + 10 + n * 17, light.radius * (0.6 + scatter(n, 5) * 1.8), 0.8 - n * 0.045))}
    ${front.join('')}
  </svg>`;
}

/** Something that stands in the water at the height `y`, with its reflection. */
export const mirrored = (y, ...shapes) =>
  `<g transform="translate(0 ${y * 1.4}) scale(1 -.4)" opacity=".2">${shapes.join('')}</g>${shapes.join('')}`;

export const stars = (width, height) =>
  repeat(110, (n) =>
    disc(scatter(n, 6) * width, scatter(n, 7) ** 2 * height, 1 + scatter(n, 8) * 1.6, WALL, 0.2 + scatter(n, 9) * 0.6),
  );

export const haze = (data, color, opacity) => `<g filter="url(#soft)">${path(data, color, opacity)}</g>`;

export const cloud = (color, opacity) =>
  path('M0 0a22 22 0 0 1 0-44h50a48 48 0 0 1 90-22a38 38 0 0 1 62 22h78a22 22 0 0 1 0 44z', color, opacity);

export const gulls = (color) =>
  repeat(5, (n) =>
    at(
      n * 52,
      scatter(n, 10) * 90,
      0.6 + scatter(n, 11) * 0.6,
      path('M-24 0q14-12 24 2q10-14 24-2q-14-5-24 9q-10-14-24-9', color),
    ),
  );

export const beam = path('M0-262L-560-345V-190z', 'url(#beam)');

export const lighthouse = (stripe = RED) =>
  [
    disc(0, -262, 62, LAMP, 0.18),
    path('M-40 0L-24-232H24L40 0z', WALL),
    path('M-37-44L-33.8-90H33.8L37-44zM-30.6-136L-27.4-182H27.4L30.6-136z', stripe),
    path('M12 0L7-232H24L40 0z', DARK, 0.16),
    box(-19, -282, 38, 44, LAMP),
    path('M-35-242h70l-8 14h-54zM-28-281L0-308L28-281zM-21-282h4v42h-4zM17-282h4v42h-4zM-2-320h4v80h-4z', DARK),
    path('M-9 0v-22a9 9 0 0 1 18 0V0zM-4-122h8v16h-8zM-4-214h8v16h-8z', DARK),
  ].join('');

export const house = (wall = WALL, roof = RED) =>
  [
    box(-50, -46, 100, 46, wall),
    box(14, -92, 10, 24, DARK),
    path('M-58-44L-36-80H36L58-44z', roof),
    path('M-38-33h16v17h-16zM22-33h16v17h-16z', '#f5b942'),
    box(-8, -31, 16, 31, DARK),
  ].join('');

const pine = (color) => path('M0-130L24-84H13L36-46H20L46-10H5V8H-5V-10H-46L-20-46H-36L-13-84H-24z', color);

/** A row of pines on a hill that is `rise` higher in its middle. */
export const wood = (count, rise, color) =>
  repeat(count, (n) =>
    at(n * 48, -Math.sin((Math.PI * n) / (count - 1)) * rise, 0.8 + scatter(n, count) * 0.6, pine(color)),
  );

export const sheep = `${path('M-9 0v-10h3V0zM6 0v-10h3V0z', DARK)}${path('M-8-7a9 9 0 0 1 0-18H8a9 9 0 0 1 0 18z', WALL)}${disc(18, -21, 5, DARK)}`;

export const sailingBoat = `${path('M-52-16H56L38 0H-40z', DARK)}${path('M2-22V-140L58-22z', WALL)}${path('M-4-22V-116L-48-22z', RED)}`;

export const ferry = [
  path('M-34-150l8-70h44l-2 70z', RED),
  path('M-26-220h44v14h-46zM118-230h4v90h-4z', DARK),
  path('M122-230l42 12l-42 12z', '#f5b942'),
  path('M-190-50v-56h70v-46H140l14 46h26l16 56z', WALL),
  path('M-200-110H188v8H-200zM-130-157H150v8H-130z', RED),
  repeat(9, (n) => disc(-156 + n * 38, -80, 9, DARK)),
  repeat(6, (n) => box(-100 + n * 39, -140, 26, 20, '#5c9db0')),
  path('M-240-56H150L270-76L220 0H-216z', DARK),
  path('M-221-12H228L220 0H-216z', RED),
].join('');
