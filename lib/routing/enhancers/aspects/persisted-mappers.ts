import { andThen } from '../../../async/awaitable.js';
import { toText } from '../../../php/casts.js';
import { regexFrom } from '../../../php/regex.js';
import { trimStart } from '../../../php/strings.js';
import { type MapperType, requiredText } from './aspect.js';
import { MappedTable } from './mapped-table.js';

const FIELD = /\{([^{}]+)\}/g;

/** PersistedAliasMapper: a record's uid, written as the value of one of its fields. */
export const persistedAliasMapper: MapperType = (settings, scope) => {
  const table = new MappedTable(requiredText(settings, 'tableName'), scope);
  const field = requiredText(settings, 'routeFieldName');
  const prefix = toText(settings.routeValuePrefix);
  return {
    generate: (uid, records) =>
      andThen(table.find(uid, records), (row) =>
        row?.[field] == null ? undefined : trimStart(toText(row[field]), prefix),
      ),
    resolve: (text, records) => table.uidWith([[field, prefix + trimStart(text, prefix)]], records),
  };
};

/** PersistedPatternMapper: a record's uid, written as several of its fields, such as `{title}-{uid}`. */
export const persistedPatternMapper: MapperType = (settings, scope) => {
  const table = new MappedTable(requiredText(settings, 'tableName'), scope);
  const pattern = regexFrom(`#${requiredText(settings, 'routeFieldPattern')}#`, scope.regexTime);
  const template = requiredText(settings, 'routeFieldResult');
  const fields = [...template.matchAll(FIELD)].map(([, field = '']) => field);
  return {
    generate: (uid, records) =>
      andThen(table.find(uid, records), (row) => {
        if (!row || fields.some((field) => row[field] == null)) return undefined;
        return template.replace(FIELD, (_, field: string) => toText(row[field]));
      }),
    resolve(text, records) {
      const values = Object.entries(pattern.exec(text)?.groups ?? {}).filter(([, value]) => value !== undefined);
      return table.uidWith(values, records);
    },
  };
};
