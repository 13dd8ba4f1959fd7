export { Conf, type ConfData, type Origin } from './conf.js';
export { type Fault, TypoScriptSourceError } from './faults.js';
export { type ParseOptions, parseTypoScript } from './parse-typoscript.js';
