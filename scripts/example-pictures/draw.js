// Draws the pictures of the example: node scripts/example-pictures/draw.js
import { join } from 'node:path';
import sharp from 'sharp';
import {
  at,
  beam,
  cloud,
  ferry,
  gulls,
  haze,
  house,
  lighthouse,
  mirrored,
  path,
  sailingBoat,
  seascape,
  sheep,
  stars,
  wood,
} from './shapes.js';

const FOLDER = join(import.meta.dirname, '../../example-app/public/fileadmin/pictures');

const SCENES = {
  dusk: {
    width: 2400,
    height: 1100,
    horizon: 850,
    sky: ['#0f2238', '#1d3855', '#40496e', '#a8606c', '#f7a663'],
    sea: ['#4a4a6e', '#182f4a', '#0f2238'],
    light: { x: 1330, y: 820, radius: 78, color: '#ffd995' },
    behind: [
      stars(2400, 520),
      path('M0 850V790l150-44l130 36l170-20l210 88zM700 850l130-46l70 12l80-30l150 64z', '#54496b'),
      at(980, 790, 0.17, lighthouse()),
    ],
    front: [
      mirrored(
        950,
        at(1800, 690, 1.35, beam + lighthouse()),
        at(1975, 704, 1.05, house()),
        at(2110, 790, 1, wood(7, 0, '#12263a')),
        path('M1420 950l110-74l60-8l70-130l70-52h170l170 18l110 48l220 22V950z', '#1a2c44'),
        path('M1420 950l110-74l60-8l70-130l70-52h40l-56 84l-20 96l-84 40l-30 44z', '#6b4c63'),
        path('M1860 950l70-130l110-30l90 70l270 30v60z', '#12233a'),
      ),
      mirrored(960, at(1170, 960, 0.8, sailingBoat)),
      at(1400, 560, 0.9, gulls('#1a2c44')),
    ],
  },
  'ember-rock': {
    sky: ['#6b3a63', '#d8604f', '#fbb96b'],
    sea: ['#c9604f', '#5b3358', '#33264a'],
    light: { x: 420, y: 560, radius: 105, color: '#ffe6a8' },
    behind: [at(130, 300, 1.1, cloud('#fbb96b', 0.35)), at(1130, 220, 0.9, cloud('#fbb96b', 0.25))],
    front: [
      mirrored(
        780,
        at(950, 470, 1.05, lighthouse()),
        path('M620 780l90-90l50-10l60-160l60-54h150l70 70l30 110l90 40l90 94z', '#4a2238'),
        path('M620 780l90-90l50-10l60-160l60-54h50l-50 90l-10 120l-80 50l-20 54z', '#b4472f'),
        path('M1000 780l40-150l60-94l30 110l90 40l90 94z', '#351a31'),
      ),
      at(520, 270, 1, gulls('#4a2238')),
    ],
  },
  'long-meadow': {
    sky: ['#8cc5d6', '#cfe6df', '#fbf0cd'],
    sea: ['#8fc6c4', '#3f8c9b'],
    light: { x: 1200, y: 250, radius: 66, color: '#fffbe8' },
    behind: [at(150, 280, 1.3, cloud('#fff', 0.8)), at(820, 190, 0.8, cloud('#fff', 0.7))],
    front: [
      mirrored(
        770,
        at(430, 610, 0.95, lighthouse('#e0a32e')),
        path('M560 740Q950 500 1420 750z', '#5e9458'),
        path('M100 756Q380 500 760 650T1300 756z', '#86b35f'),
        path('M40 770q60-30 200-24H1300q130 0 170 24z', '#f1dca6'),
        at(640, 650, 0.9, house()),
        at(770, 690, 0.75, house('#c8432b', '#1b2a3a')),
        ...[300, 370, 500, 900, 970].map((x, index) => at(x, 712 + (index % 2) * 18, 1.1, sheep)),
      ),
    ],
  },
  'three-needles': {
    sky: ['#8d9cba', '#d6c6d2', '#f8dfd0'],
    sea: ['#b3b4c8', '#55688c'],
    light: { x: 1180, y: 400, radius: 74, color: '#fff6ea' },
    behind: [path('M60 660l50-190l40-20l50 210zM1250 660l40-130l40 10l50 120z', '#a9a8c2')],
    front: [
      mirrored(
        790,
        at(720, 330, 0.66, lighthouse('#33476b')),
        path(
          'M320 790l60-200l20-150l50-40l40 130l50 260zM590 790l50-250l30-214h100l30 190l70 274zM920 790l40-170l40-110l40 60l60 220z',
          '#3d4c70',
        ),
        path('M450 400l40 130l50 260h-80zM736 326h34l30 190l70 274H770l-10-230zM1000 510l40 60l60 220h-80z', '#8b86a6'),
      ),
      haze('M0 690H900v50H0zM640 590H1500v40H640z', '#fff', 0.55),
      at(250, 230, 1.1, gulls('#fff')),
    ],
  },
  pinehaven: {
    sky: ['#e9b765', '#f6d995', '#fdf0c9'],
    sea: ['#86b3a0', '#1f5f63'],
    light: { x: 1120, y: 330, radius: 88, color: '#fffae6' },
    behind: [path('M0 660V430l210-150l190 140l130-70l420 310z', '#b3b784')],
    front: [
      mirrored(
        770,
        at(0, 672, 1.1, wood(15, 100, '#4a8064')),
        path('M0 770V640Q380 440 800 660l90 110z', '#35694f'),
        at(-20, 742, 1.2, wood(10, 0, '#1c4a41')),
        at(1030, 748, 0.9, lighthouse('#2c6b55')),
        at(640, 748, 1.1, house('#c8432b', '#1b2a3a')),
        at(780, 748, 0.95, house()),
        path('M0 770V734H520l20 12h560l24 24z', '#27403f'),
      ),
      mirrored(850, at(1270, 850, 1.1, sailingBoat)),
    ],
  },
  moonwater: {
    sky: ['#0c1633', '#1c3566', '#3f6a9a'],
    sea: ['#27497a', '#0b1733'],
    light: { x: 400, y: 440, radius: 80, color: '#f1f4e4' },
    behind: [stars(1500, 600), path('M0 660V610l120-30l190 80z', '#24426f')],
    front: [
      mirrored(
        770,
        at(1020, 610, 1.15, beam + lighthouse('#27497a')),
        at(1160, 650, 0.9, house('#b9c6dc', '#0d1a36')),
        path('M640 770q110-20 190-100q90-76 220-66q60 40 170 42q140 30 230 124z', '#0d1a36'),
      ),
    ],
  },
  'last-light': {
    sky: ['#0a1f2e', '#124150', '#2f7f7c'],
    sea: ['#1f6468', '#081d2b'],
    light: { x: 1260, y: 170, radius: 30, color: '#dcfbea' },
    behind: [
      stars(1500, 600),
      haze('M-50 420Q300 130 700 290T1550 230V360Q1100 520 700 380T-50 480z', '#5ff0b0', 0.55),
      haze('M200 150Q600 20 1100 190v50Q600 110 200 200z', '#9b8cf0', 0.4),
      path('M820 660l190-170l80 70l130-130l280 230z', '#8fbfc2'),
      path('M1010 490l80 70l-40 100h-70zM1220 430l280 230h-250l-50-110z', '#4d8791'),
    ],
    front: [
      mirrored(
        790,
        at(520, 630, 1.05, lighthouse()),
        at(660, 664, 0.85, house('#c8432b', '#fdf6e8')),
        path('M160 790l140-80l120-84h160l40 36h130l190 128z', '#dcefee'),
        path('M160 790l140-80l90 40l130-30l120 36l160-58l140 92z', '#173846'),
      ),
    ],
  },
  ferry: {
    sky: ['#6fb0cf', '#bfe0e3', '#f7efd6'],
    sea: ['#62abb8', '#1d5f7e'],
    light: { x: 260, y: 230, radius: 62, color: '#fffbe8' },
    behind: [
      at(900, 230, 1.3, cloud('#fff', 0.85)),
      at(330, 420, 0.8, cloud('#fff', 0.7)),
      at(1330, 600, 0.36, lighthouse()),
      path('M1130 660l120-56l100-8l150 30v34z', '#6d9f94'),
    ],
    front: [mirrored(800, at(720, 800, 1.6, ferry)), at(180, 440, 1, gulls('#1b2a3a'))],
  },
};

for (const [name, scene] of Object.entries(SCENES)) {
  await sharp(Buffer.from(seascape(scene)))
    .jpeg({ quality: 82, mozjpeg: true, chromaSubsampling: '4:4:4' })
    .toFile(join(FOLDER, `${name}.jpg`));
}
