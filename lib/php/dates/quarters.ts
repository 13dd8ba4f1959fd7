/** `Intl` has no names for quarters. Each pair is the short and the long form, with `#` for the number. */
const NAMES: Readonly<Record<string, readonly [short: string, long: string]>> = {
  cs: ['Q#', '#. čtvrtletí'],
  da: ['#. kvt.', '#. kvartal'],
  de: ['Q#', '#. Quartal'],
  en: ['Q#', '1st quarter|2nd quarter|3rd quarter|4th quarter'],
  es: ['T#', '1.er trimestre|2.º trimestre|3.er trimestre|4.º trimestre'],
  fi: ['#. nelj.', '#. neljännes'],
  fr: ['T#', '1er trimestre|2e trimestre|3e trimestre|4e trimestre'],
  it: ['T#', '#º trimestre'],
  nb: ['K#', '#. kvartal'],
  nl: ['K#', '#e kwartaal'],
  no: ['K#', '#. kvartal'],
  pl: ['I kw.|II kw.|III kw.|IV kw.', 'I kwartał|II kwartał|III kwartał|IV kwartał'],
  pt: ['T#', '#º trimestre'],
  sv: ['K#', '1:a kvartalet|2:a kvartalet|3:e kvartalet|4:e kvartalet'],
};

/** The name of a quarter, from 1. Other languages get `Q1`. */
export function quarterName(quarter: number, tag: string, isLong: boolean): string {
  const [language = ''] = tag.split('-', 1);
  const [short, long] = NAMES[language] ?? ['Q#', 'Q#'];
  const forms = (isLong ? long : short).split('|');
  return (forms[quarter - 1] ?? forms[0] ?? '').replace('#', String(quarter));
}
