/** The names of the letters from α to ω, in the order of Unicode, which has two sigmas. */
const NAMES =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho ' +
  'sigma sigma tau upsilon phi chi psi omega';

/** A name in plain letters: `λ` is `lambda`, and `τ₁` is `tau1`. */
export function spellName(name: string): string {
  if (/^[\w.]*$/.test(name)) return name;
  return name.normalize('NFKC').replace(/[Α-Ωα-ω]/g, (letter) => {
    const small = letter.toLowerCase();
    const word = NAMES.split(' ')[small.charCodeAt(0) - 'α'.charCodeAt(0)];
    return small === letter ? word : word[0].toUpperCase() + word.slice(1);
  });
}

/** Whether a word, such as `tau` or `Omega`, spells a Greek letter. */
export function isGreekName(word: string): boolean {
  return NAMES.split(' ').includes(word.charAt(0).toLowerCase() + word.slice(1));
}
