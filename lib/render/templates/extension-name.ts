import { andThen } from '../../async/awaitable.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler, Getter } from '../compiler.js';
import type { Context } from '../context.js';

const extensionNames = (): WeakMap<Context, string> => new WeakMap();

/** The package that a template's `extbase.controllerExtensionName` names, where its helpers name none: `SitePackage`. */
export function extensionNameOf(host: Context): string | undefined {
  return host.rendering.use(extensionNames).get(host);
}

/** The context that the helpers of a FLUIDTEMPLATE get. With an extension name it is a copy, so the name stays inside. */
export function compileHost(conf: Conf, compile: Compiler): Getter<Context> {
  const extbase = conf.child('extbase');
  if (!extbase.has('controllerExtensionName')) return (context) => context;
  const extensionName = compile.property(extbase, 'controllerExtensionName');
  return (context) =>
    andThen(extensionName(context), (name) => {
      const host = Object.assign(context.forRecord(context.table, context.record), context);
      if (name !== '') context.rendering.use(extensionNames).set(host, name);
      return host;
    });
}

/** `site_package` for `SitePackage`. */
export function extensionKeyOf(name: string): string {
  return name.replace(/(?<=\w)[A-Z]/g, '_$&').toLowerCase();
}
