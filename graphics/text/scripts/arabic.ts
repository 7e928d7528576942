/** Joins Arabic for fonts that have no rules of their own, with Unicode's presentation forms. */

/** Each letter's forms follow one another here: alone, final, and if it joins onwards, initial and medial. */
const FORM_RANGES = [[0xfb50, 0xfbb1], [0xfbd3, 0xfbe7], [0xfbfc, 0xfbff], [0xfe80, 0xfefc]];
/** The stretching stroke and the zero-width joiner. */
const JOINERS = "\u0640\u200d";
/** A letter with its vowel signs. Lam and alef make one. */
const LETTER = /(\u0644[\u0622\u0623\u0625\u0627]|.)(\p{Mn}*)/gsu;
/** Lam's vowel signs move behind the alef that it merges with. */
const VOWELLED_LAM = /\u0644(\p{Mn}+)([\u0622\u0623\u0625\u0627])/gu;

let forms: Map<string, number[]> | undefined;

function listForms(): Map<string, number[]> {
  const all = new Map<string, number[]>();
  for (const [first, last] of FORM_RANGES) {
    for (let form = first; form <= last; form++) {
      const letter = String.fromCharCode(form).normalize("NFKC");
      all.set(letter, [...all.get(letter) ?? [], form]);
    }
  }
  return all;
}

/** A letter stays as it is if `has` denies its form. */
export function joinArabic(text: string, has: (form: number) => boolean): string {
  forms ??= listForms();
  const letters = [...text.replace(VOWELLED_LAM, "\u0644$2$1").matchAll(LETTER)];
  const formsAt = (at: number) => forms!.get(letters[at]?.[1]) ?? [];
  const isJoiner = (at: number) => letters[at] !== undefined && JOINERS.includes(letters[at][1]);
  const joinsOnwards = (at: number) => formsAt(at).length === 4 || isJoiner(at);
  const joinsBack = (at: number) => formsAt(at).length >= 2 || isJoiner(at);

  return letters.map(([whole, , signs], at) => {
    const before = joinsOnwards(at - 1) && joinsBack(at) ? 1 : 0;
    const after = joinsOnwards(at) && joinsBack(at + 1) ? 2 : 0;
    const form = formsAt(at)[before + after];
    const isPlain = before + after === 0 && whole.length - signs.length === 1;
    return form && !isPlain && has(form) ? String.fromCharCode(form) + signs : whole;
  }).join("");
}
