import { arrayFrom, valuesOf } from '../../php/arrays.js';
import { toBool, toFloat } from '../../php/casts.js';
import { compare, looseEquals, strictEquals } from '../../php/compare.js';
import { checkParameter } from './arguments.js';
import { RunningHelperCall } from './call.js';
import { cast } from './cast.js';
import { keysOf, variablesFrom } from './collections.js';
import { indirectMember, member } from './member.js';
import { asFloat, comparable, divide, modulo, verdict } from './operators.js';
import { checkVariableName } from './scope.js';
import { escapedTextOf, escapeValue, textOf } from './text.js';
import { inheritedVariable } from './variable.js';
import { finish, refuseToWait } from './waiting.js';

/** The functions that generated code can call by name. */
export const LIBRARY = {
  arrayFrom,
  asFloat,
  RunningHelperCall,
  cast,
  checkParameter,
  checkVariableName,
  comparable,
  compare,
  divide,
  escapedTextOf,
  escapeValue,
  finish,
  indirectMember,
  inheritedVariable,
  keysOf,
  looseEquals,
  member,
  modulo,
  refuseToWait,
  strictEquals,
  textOf,
  toBool,
  toFloat,
  valuesOf,
  variablesFrom,
  verdict,
};
