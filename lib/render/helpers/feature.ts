import { toBool } from '../../php/casts.js';
import { condition } from './define.js';

/** `f:feature`: whether a feature toggle of the project's settings is on. */
export const featureHelper = condition({
  arguments: { name: { type: 'string', required: true } },
  test: ({ name }, { host }) => toBool(host.project.settings.get(`SYS/features/${name}`)),
});
