import { toText } from '../../php/casts.js';
import { type Limits, limitError } from '../limits.js';
import { constant } from '../parse/syntax.js';
import type { Template } from '../templates/template.js';
import { arrayValue } from './arrays.js';
import type { Render } from './block.js';
import { conditionValue } from './conditions.js';
import { expressionValue } from './expressions.js';
import { FunctionBuilder, literal } from './function-builder.js';
import type { Node } from './nodes.js';
import { type Environment, variableValue } from './variables.js';

/** The local that a result goes to: either appended to it as text, or stored in it with its type. */
export interface Target {
  readonly name: string;
  readonly appends: boolean;
}

/** Turns nodes into JavaScript. Methods that return code have already written the statements that it needs. */
export class Writer extends FunctionBuilder {
  environment: Environment = { scope: 'scope', variables: 'variables', locals: [] };
  readonly limits: Limits;

  static compile(nodes: readonly Node[], template: Template, mayWait: boolean): Render {
    const code = new Writer(template, mayWait);
    return code.build(code.value(nodes));
  }

  private constructor(
    readonly template: Template,
    mayWait: boolean,
  ) {
    super(template.source, mayWait);
    this.limits = template.limits;
  }

  /** A literal or a local with the value of the nodes: that of a lone node, or else their text. */
  value(nodes: readonly Node[]): string {
    const [first, second] = nodes;
    if (!first) return 'null';
    if (!second) return this.nodeValue(first);
    const name = this.temporary('""');
    this.emit(nodes, { name, appends: true });
    this.checkSize(name);
    return name;
  }

  emit(nodes: readonly Node[], target: Target): void {
    if (!target.appends) this.releasing(() => this.put(target, this.value(nodes)));
    else for (const node of joinConstants(nodes)) this.releasing(() => this.append(node, target));
  }

  put({ name, appends }: Target, value: string): void {
    if (!appends) this.line(`${name} = ${value};`);
    else if (value !== '""' && value !== 'null') this.line(`${name} += textOf(${value});`);
  }

  /** Runs a block in the form that this function has, and waits for it. */
  runBlock(block: string, scope: string): string {
    if (!this.mayWait) return this.temporary(`${block}.synchronous(${scope})`);
    return this.settle(this.temporary(`${block}.waiting(${scope})`));
  }

  checkSize(text: string): void {
    const { limits } = this;
    this.line(
      `if (${text}.length > ${limits.outputSize}) throw ${this.constant(limitError)}(${this.constant(limits)}, "outputSize");`,
    );
  }

  private append(node: Node, target: Target): void {
    if (node.kind === 'helper') node.construct.generate(node, this, target);
    else if (node.kind === 'constant') this.line(`${target.name} += ${literal(toText(node.value))};`);
    else if (node.kind === 'escape') this.line(`${target.name} += escapedTextOf(${this.nodeValue(node.node)});`);
    else this.put(target, this.nodeValue(node));
  }

  private nodeValue(node: Node): string {
    switch (node.kind) {
      case 'constant':
        return literal(node.value);
      case 'variable':
        return variableValue(node, this);
      case 'all':
        this.at(node.at);
        return this.temporary(`${this.environment.scope}.all()`);
      case 'array':
        return arrayValue(node, this);
      case 'condition':
        return conditionValue(node, this);
      case 'escape':
        return this.temporary(`escapeValue(${this.nodeValue(node.node)})`);
      case 'helper': {
        const name = this.temporary();
        this.releasing(() => node.construct.generate(node, this, { name, appends: false }));
        return name;
      }
      default:
        return expressionValue(node, this);
    }
  }
}

function joinConstants(nodes: readonly Node[]): Node[] {
  const joined: Node[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (node.kind !== 'constant' || last?.kind !== 'constant') joined.push(node);
    else joined[joined.length - 1] = constant(toText(last.value) + toText(node.value));
  }
  return joined;
}
