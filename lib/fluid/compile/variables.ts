import type { VariableNode } from '../parse/syntax.js';
import { isPlainName } from '../runtime/member.js';
import { literal } from './function-builder.js';
import { hasDynamicRoot } from './nodes.js';
import type { Writer } from './writer.js';

/** Where the code that is being written finds its variables. */
export interface Environment {
  readonly scope: string;
  readonly variables: string;
  /** The variables of loops and aliases that live in JavaScript locals, outermost first. */
  readonly locals: readonly LocalVariable[];
}

export interface LocalVariable {
  readonly name: string;
  readonly code: string;
}

export function withLocals(code: Writer, locals: readonly LocalVariable[], body: () => void): void {
  within(code, { ...code.environment, locals: [...code.environment.locals, ...locals] }, body);
}

export function withScope(code: Writer, scopeValue: string, body: () => void): void {
  const scope = code.temporary(scopeValue);
  within(code, { scope, variables: code.temporary(`${scope}.variables`), locals: [] }, body);
}

/** Writes `body` with a different variables object but the same scope. That code must not assign variables. */
export function withVariables(code: Writer, variables: string, body: () => void): void {
  within(code, { scope: code.environment.scope, variables, locals: [] }, body);
}

function within(code: Writer, environment: Environment, body: () => void): void {
  const outer = code.environment;
  code.environment = environment;
  body();
  code.environment = outer;
}

/** Sets a variable in this scope and those around it, and also updates every loop variable of that name. */
export function assignVariable(name: string, value: string, code: Writer): void {
  const { scope, variables, locals } = code.environment;
  for (const local of locals) if (local.name === name) code.line(`${local.code} = ${value};`);
  code.line(`${variables}[${literal(name)}] = ${value} ?? null;`);
  code.line(`${scope}.parent?.set(${literal(name)}, ${value});`);
}

export function variableValue(node: VariableNode, code: Writer): string {
  const [start, ...dynamic] = node.path;
  const written = String(start);
  if (dynamic.length === 0) return pathValue(written, node.at, code);
  const rest = dynamic.map((part) => (typeof part === 'string' ? literal(part) : pathPart(part, code))).join(' + ');
  code.at(node.at);
  if (hasDynamicRoot(node.path)) {
    return code.settle(code.temporary(`${code.environment.scope}.get(${literal(written)} + ${rest})`));
  }
  const lastDot = written.lastIndexOf('.');
  const holder = pathValue(written.slice(0, lastDot), node.at, code);
  const steps = `(${literal(written.slice(lastDot + 1))} + ${rest}).split(".")`;
  code.line(`${holder} = ${code.environment.scope}.follow(${holder}, ${steps});`);
  return code.settle(holder);
}

/** A segment without a value becomes `{}`, which matches no property, so the whole path is undefined. */
function pathPart(node: VariableNode, code: Writer): string {
  return `textOf(${variableValue(node, code)} ?? "{}")`;
}

export function pathValue(path: string, offset: number, code: Writer): string {
  const [root = '', ...steps] = path.split('.');
  code.at(offset);
  const value = rootValue(root, code);
  for (const step of steps) code.releasing(() => readMember(value, step, code));
  return code.settle(value);
}

function rootValue(name: string, code: Writer): string {
  const local = code.environment.locals.findLast((candidate) => candidate.name === name);
  return local ? code.temporary(local.code) : storedValue(name, code);
}

/** A variable of the scope itself, as opposed to a loop variable in a JavaScript local. */
export function storedValue(name: string, code: Writer, { orGlobal = true } = {}): string {
  const { scope, variables } = code.environment;
  const key = literal(name);
  const value = code.temporary(name in Object.prototype ? `member(${variables}, ${key})` : `${variables}[${key}]`);
  const globals = orGlobal ? `${scope}.run.globals` : 'undefined';
  code.line(`if (${value} === undefined) ${value} = inheritedVariable(${key}, ${variables}, ${globals});`);
  return value;
}

/**
 * Each segment gets its own property access in the generated code, so that V8 can optimise it for the object shapes
 * that occur there.
 */
function readMember(value: string, name: string, code: Writer): void {
  const key = literal(name);
  if (code.template.engine.memberReaders?.has(name)) {
    code.line(`${value} = ${code.environment.scope}.follow(${value}, [${key}]);`);
    return;
  }
  if (!isPlainName(name)) {
    code.line(`${value} = member(${value}, ${key});`);
    return;
  }
  const found = code.temporary(`typeof ${value} === "object" && ${value} !== null ? ${value}[${key}] : undefined`);
  const isIndirect = `${found} === undefined || typeof ${found} === "function"`;
  code.line(`${value} = ${isIndirect} ? indirectMember(${value}, ${key}, ${found}) : ${found};`);
}
