import type { Awaitable } from '../../async/awaitable.js';
import { merged } from '../../php/merged.js';
import type { Block } from '../compile/block.js';
import type { Dialect } from '../dialect.js';
import { FluidError } from '../error.js';
import type { TemplateVariables } from '../helper.js';
import { limitError } from '../limits.js';
import type { Template } from '../templates/template.js';
import type { View } from '../templates/view.js';
import type { Budget } from './budget.js';
import { member } from './member.js';
import { variableNamed } from './variable.js';

/** The state that is shared throughout a render. A component gets its own, with the same host, globals and budget. */
export interface RenderState {
  readonly view: View;
  readonly host: unknown;
  readonly globals: TemplateVariables | undefined;
  readonly mayWait: boolean;
  readonly budget: Budget;
  /**
   * The slot content that the caller passed to a component, and the caller's scope, in which that content is rendered.
   */
  readonly slots: { readonly blocks: ReadonlyMap<string, Block>; readonly scope: Scope } | undefined;
  state: Map<unknown, unknown> | undefined;
}

const RESERVED_NAME = /^(?:true|false|null|_all|__proto__)$/i;

/** Whether a name is valid in every dialect. Any other one is checked while the template renders. */
export function isAlwaysVariableName(name: string | undefined): name is string {
  return name !== undefined && !name.startsWith('_') && !RESERVED_NAME.test(name);
}

export function checkVariableName(name: string, { forbidsUnderscore }: Dialect): string {
  const isReserved = RESERVED_NAME.test(name);
  if (!isReserved && !(forbidsUnderscore && name.startsWith('_'))) return name;
  const reason = isReserved ? 'it is reserved' : 'it starts with "_"';
  throw new FluidError(`"${name}" cannot be the name of a variable: ${reason}.`);
}

/**
 * The variables at a place in a template. They are one flat object, so that reading one is a plain property access:
 * a loop works on a copy, and writes go through to the scopes around it. A variable that is undefined does not exist.
 */
export class Scope {
  constructor(
    readonly variables: TemplateVariables,
    readonly run: RenderState,
    /** The template whose sections `f:render` finds. */
    readonly template: Template,
    readonly depth: number,
    readonly parent: Scope | undefined,
    readonly isLayout: boolean,
  ) {}

  get dialect(): Dialect {
    return this.run.view.engine.dialect;
  }

  get(path: string): Awaitable<unknown> {
    const [root = '', ...steps] = path.split('.');
    return this.follow(variableNamed(root, this.variables, this.run.globals), steps);
  }

  /** The value that the segments of a path lead to, where the host may read some of them itself. */
  follow(start: unknown, steps: readonly string[]): Awaitable<unknown> {
    const { memberReaders } = this.run.view.engine;
    let value = start;
    for (const step of steps) {
      const read = memberReaders?.get(step);
      value = read ? read(value, this.run.host) : member(value, step);
    }
    return value;
  }

  set(name: string, value: unknown): void {
    this.variables[checkVariableName(name, this.dialect)] = value ?? null;
    this.parent?.set(name, value);
  }

  /** A copy of all variables. The key `settings` is always inherited, so it is left out here if it has no value. */
  all(): TemplateVariables {
    if (this.variables.settings !== undefined) return merged(this.variables);
    const { settings: _, ...others } = this.variables;
    return others;
  }

  /** A child scope with additional local variables. */
  extend(locals?: TemplateVariables): Scope {
    return new Scope(merged(this.variables, locals), this.run, this.template, this.depth, this, this.isLayout);
  }

  /** The scope of a partial, section or component, which sees only the given variables. */
  enter(template: Template, variables: TemplateVariables, run = this.run): Scope {
    return new Scope(variables, run, template, depthBelow(this), undefined, false);
  }

  /** The scope of a section. One that a layout renders shares the variables of the template, and ignores arguments. */
  enterSection(variables: TemplateVariables): Scope {
    if (!this.isLayout) return this.enter(this.template, variables);
    return new Scope(outermost(this).variables, this.run, this.template, depthBelow(this), this, false);
  }

  /** The same variables one level deeper, for a layout or for code that `f:inline` renders. */
  continueIn(isLayout: boolean): Scope {
    return new Scope(this.variables, this.run, this.template, depthBelow(this), this.parent, isLayout);
  }
}

function outermost(scope: Scope): Scope {
  return scope.parent ? outermost(scope.parent) : scope;
}

/** The depth of a nested scope. Entering one uses a step of the budget, and throws beyond the recursion limit. */
function depthBelow({ run: { budget, view }, depth }: Scope): number {
  if (depth >= view.limits.recursion) throw limitError(view.limits, 'recursion');
  budget.step();
  return depth + 1;
}
