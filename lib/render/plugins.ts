import { type Awaitable, andThen } from '../async/awaitable.js';
import { isArray, itemOf, type PhpArray, replaceRecursive } from '../php/arrays.js';
import { toText } from '../php/casts.js';
import { upperFirst } from '../php/strings.js';
import { type Mapping, mappingOf } from '../project/mapping.js';
import { flexFormValues } from '../records/flex-form.js';
import { Conf, type ConfData } from '../typoscript/conf.js';
import type { Context } from './context.js';
import type { UserFunc } from './extension.js';
import { printResult } from './user-func.js';

/** What Extbase would hand to the controller of a plugin. */
export interface PluginCall {
  /** Those of `plugin.tx_news`, of `plugin.tx_news_pi1`, of the object and of the element's FlexForm, merged. */
  readonly settings: Mapping;
  /** What the URL and a posted form hold under `tx_news_pi1`, with `action` and `controller`. */
  readonly arguments: Mapping;
  /** The TypoScript of the same three places, with `view` and `persistence`. */
  readonly conf: ConfData;
}

/** JavaScript in place of an Extbase plugin. It returns markup, or data that is printed as JSON. */
export type Plugin = (call: PluginCall, context: Context) => unknown;

/** `Bootstrap->run`, the user function through which TypoScript calls a plugin. */
export const runPlugin: UserFunc = (_content, conf, context) => renderPlugin(Conf.from(conf), context);

/** Calls the plugin that `extensionName` and `pluginName` name. */
export function renderPlugin(own: Conf, context: Context): Awaitable<string> {
  const name = pluginNameOf(own);
  const [extension = ''] = name.split('.');
  const plugin = context.services.registry.plugins.get(name);
  if (!plugin) {
    context.missing(`the plugin ${name}`, own.origin && own);
    return '';
  }

  const signature = `tx_${name.replace('.', '_').toLowerCase()}`;
  const shared = context.compile.setup.child('plugin');
  const conf = shared.child(`tx_${extension.toLowerCase()}`).mergedWith(shared.child(signature)).mergedWith(own);
  const call = {
    settings: merged(conf.child('settings').toPlain(), flexFormSettings(context)),
    arguments: argumentsOf(conf.at('view.pluginNamespace').value || signature, context),
    conf: conf.toData(),
  };
  return andThen(plugin(call, context), printResult);
}

/** The name under which a plugin is registered, such as `News.Pi1`. */
export function pluginNameOf(conf: Conf): string {
  const extension = conf.text('extensionName').split('_').map(upperFirst).join('');
  return `${extension}.${conf.text('pluginName')}`;
}

function flexFormSettings({ record }: Context): unknown {
  return itemOf(flexFormValues(toText(record.pi_flexform)), 'settings');
}

function argumentsOf(namespace: string, { route, request }: Context): Mapping {
  return merged(itemOf(route.query, namespace), itemOf(request.body ?? [], namespace));
}

function merged(...layers: unknown[]): Mapping {
  return mappingOf(layers.filter(isArray).reduce<PhpArray>(replaceRecursive, []));
}
