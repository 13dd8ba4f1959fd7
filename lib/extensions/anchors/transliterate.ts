const BEYOND_ASCII = /\P{ASCII}/gu;
const OTHER_LETTER = /(?!\p{ASCII})\p{L}/u;
const MARKS = /\p{M}/gu;

/** Lower-case characters that need more than their accents taken off. The spellings are those of TYPO3's slugs. */
const SPELLINGS: ReadonlyMap<string, string> = new Map(
  [
    'ä:ae å:aa æ:ae ð:d đ:d ƒ:f ħ:h ı:i ł:l ö:oe ø:oe ō:oo œ:oe ß:ss ŧ:t þ:th ü:ue',
    '€:eur £:pound ¥:yen ¢:cent ©:c ®:r µ:u ×:x ±:- ‐:- ‒:- –:- —:- ―:-',
    'α:a β:b γ:g δ:d ε:e ζ:z η:i θ:th ι:i κ:k λ:l μ:m ν:n ξ:x ο:o π:p ρ:r ς:s σ:s τ:t υ:y φ:f χ:ch ψ:ps ω:o',
    'а:a б:b в:v г:g ґ:gv д:d е:e ё:jo є:je ж:zh з:z и:i і:i ї:ji к:k л:l м:m н:n о:o п:p р:r с:s т:t у:u ф:f',
    'х:kh ц:c ч:ch ш:sh щ:shch ъ: ы:y ь: э:eh ю:ju я:ja',
    'א:a ב:b ג:g ד:d ה:ha ו:o ז:z ח:h ט:t י:i ך:kh כ:k ל:l ם:m מ:m ן:n נ:n ס:s ע:a ף:f פ:f ץ:tz צ:tz ק:k ר:r ש:sh ת:t',
  ]
    .flatMap((line) => line.split(' '))
    .map((pair) => [pair.charAt(0), pair.slice(2)]),
);

/** Lower-case text in Latin letters without accents. Other scripts, such as Arabic and Chinese, stay as they are. */
export function transliterate(text: string): string {
  return text.replace(BEYOND_ASCII, (character) => SPELLINGS.get(character) ?? withoutAccents(character));
}

function withoutAccents(character: string): string {
  const bare = character.normalize('NFKD').replace(MARKS, '');
  const spelled = bare.replace(BEYOND_ASCII, (letter) => SPELLINGS.get(letter) ?? letter);
  return spelled === '' || OTHER_LETTER.test(spelled) ? character : spelled;
}
