import { toInt } from '../../../php/casts.js';
import { trim } from '../../../php/strings.js';
import { stripTags } from '../../../php/strip-tags.js';
import { rawUrlEncode } from '../../../php/url-encoding.js';
import { type StepMaker, switchFor } from '../step.js';
import * as choices from './choices.js';
import * as dates from './dates.js';
import * as debugging from './debugging.js';
import * as encodings from './encodings.js';
import * as markup from './markup.js';
import * as nested from './nested.js';
import * as numbers from './numbers.js';
import * as sources from './sources.js';
import * as text from './text.js';
import * as wraps from './wraps.js';

/** The properties of stdWrap, in the order in which they run. `cache` surrounds them all. */
export const STEPS: Readonly<Record<string, StepMaker>> = {
  setContentToCurrent: sources.setContentToCurrent,
  setCurrent: sources.setCurrent,
  lang: sources.lang,
  data: sources.data,
  field: sources.field,
  current: sources.current,
  cObject: sources.cObject,
  numRows: sources.numRows,
  preUserFunc: nested.userFunc,

  override: choices.override,
  preIfEmptyListNum: choices.listItem,
  ifNull: choices.ifNull,
  ifEmpty: choices.ifEmpty,
  ifBlank: choices.ifBlank,
  listNum: choices.listItem,
  trim: switchFor((content) => trim(content)),
  strPad: text.strPad,
  stdWrap: nested.stdWrap,
  required: choices.required,
  if: choices.condition,
  fieldRequired: choices.fieldRequired,

  csConv: encodings.csConv,
  parseFunc: markup.parseFunc,
  HTMLparser: markup.htmlParser,
  split: text.split,
  replacement: text.replacement,
  prioriCalc: numbers.prioriCalc,
  char: encodings.char,
  intval: switchFor(toInt),
  hash: encodings.hash,
  round: numbers.rounded,
  numberFormat: numbers.formatted,
  expandList: numbers.expandList,
  date: dates.date,
  strtotime: dates.timeFromText,
  strftime: dates.localizedDate,
  formattedDate: dates.formattedDate,
  age: dates.age,
  case: text.letterCase,
  bytes: numbers.bytes,
  substring: text.substring,
  cropHTML: text.cropMarkup,
  stripHtml: switchFor((content) => stripTags(content)),
  crop: text.crop,
  rawUrlEncode: switchFor(rawUrlEncode),
  htmlSpecialChars: encodings.htmlSpecialChars,
  encodeForJavaScriptValue: encodings.encodeForJavaScriptValue,
  doubleBrTag: markup.doubleBrTag,
  br: markup.br,
  brTag: markup.brTag,
  encapsLines: markup.encapsLines,
  keywords: text.keywords,

  innerWrap: wraps.plainWrap,
  innerWrap2: wraps.plainWrap,
  addParams: markup.addParams,
  preCObject: wraps.objectBefore,
  postCObject: wraps.objectAfter,
  wrapAlign: wraps.wrapAlign,
  typolink: wraps.typolink,
  wrap: wraps.wrapWithSplitChar,
  noTrimWrap: wraps.untrimmedWrap,
  wrap2: wraps.wrapWithSplitChar,
  dataWrap: wraps.dataWrap,
  prepend: wraps.objectBefore,
  append: wraps.objectAfter,
  wrap3: wraps.wrapWithSplitChar,
  orderedStdWrap: nested.orderedStdWrap,
  outerWrap: wraps.plainWrap,
  insertData: sources.insertData,

  postUserFunc: nested.userFunc,
  postUserFuncInt: nested.uncachedUserFunc,
  prefixComment: debugging.prefixComment,
  htmlSanitize: markup.htmlSanitize,
  debug: debugging.debug,
  debugFunc: debugging.debugFunc,
  debugData: debugging.debugData,
};
