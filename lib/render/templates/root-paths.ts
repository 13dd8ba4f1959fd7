import { andThen, mapInOrder } from '../../async/awaitable.js';
import type { View } from '../../fluid/engine.js';
import { isInteger, toBool } from '../../php/casts.js';
import type { Project } from '../../project/project.js';
import type { Conf } from '../../typoscript/conf.js';
import type { Compiler, Getter } from '../compiler.js';
import { siteEngine } from './engine.js';

const KINDS = ['template', 'partial', 'layout'] as const;

/** The keys of a list of paths, the one that wins last. TYPO3 sorts them only if each is a number and has a value. */
export function keysByPriority(paths: Conf): string[] {
  const isNumbered = [...paths.children].every(([key, node]) => isInteger(key) && node.value !== undefined);
  return isNumbered ? paths.numbered().map(([key]) => String(key)) : [...paths.children.keys()];
}

/** Absolute paths. An empty reference, and one that leads out of the project, is left out. */
export function resolveFolders(references: readonly string[], { paths }: Project): string[] {
  return references.flatMap((reference) => (reference && paths.resolve(reference)) || []);
}

/** The paths of one kind. The singular property, such as `layoutRootPath`, counts as number 0. */
export function rootPathsOf(conf: Conf, kind: (typeof KINDS)[number]): Conf {
  const paths = conf.child(`${kind}RootPaths`);
  const single = conf.child(`${kind}RootPath`);
  if (!single.exists || paths.has('0')) return paths;
  return paths
    .without(...paths.children.keys())
    .withChild('0', single.withValue(single.value ?? ''))
    .mergedWith(paths);
}

/** The view for the root paths and the `format` of a FLUIDTEMPLATE. Without a stdWrap in them it is found only once. */
export function compileView(conf: Conf, compile: Compiler): Getter<View> {
  const { services } = compile;
  const lists = KINDS.map((kind) => rootPathsOf(conf, kind));
  const getters = lists.map((paths) => keysByPriority(paths).map((key) => compile.property(paths, key)));
  const format = compile.property(conf, 'format');

  function viewOf(references: readonly string[][], ending: string): View {
    const [templateRootPaths, partialRootPaths, layoutRootPaths] = references.map((list) =>
      resolveFolders(list, services.project),
    );
    const options = { templateRootPaths, partialRootPaths, layoutRootPaths };
    return services.use(siteEngine).view({ ...options, format: toBool(ending) ? ending : undefined });
  }

  const findView: Getter<View> = (context) => {
    const references = mapInOrder(getters, (list) => mapInOrder(list, (reference) => reference(context)));
    return andThen(references, (found) => andThen(format(context), (ending) => viewOf(found, ending)));
  };

  const nodes = [conf.child('format'), ...lists.flatMap((paths) => [...paths.children.values()])];
  if (nodes.some((node) => node.hasChildren)) return findView;
  let view: ReturnType<typeof findView> | undefined;
  return (context) => {
    view ??= findView(context);
    return view;
  };
}
