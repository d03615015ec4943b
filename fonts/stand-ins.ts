/** What to show for a character that a font lacks. */
import { CodeTable } from "./code-table";
import { dropAccent } from "./compose";

/** Each word is an icon, and then the other characters that it stands for. */
const ICON_WORDS: readonly string[] = Object.freeze(
  [
    "☀🌞☼🔆 ⛅🌤🌥 🌧🌦 ⛈🌩 ❄❅❆☃⛄ 💨🌬 🌙🌛🌜☾☽ ☂☔🌂 💧💦🚰 🌱🪴🌿 🏠🏡⌂ 🔔🛎 🔑🗝 🔒🔐 🔋🪫 🗑♻🚮 ☕🍵",
    "🍴🍽 🛏🛌 🚿🛁 ✉📧📨📩📫📬 ☎📞📱 🐾🐕🐶🐈🐱 🚌🚍🚎🚏 🚆🚂🚃🚄🚅🚇🚈🚉🚊🚋 🚗🚘🚙🚕 🚲🚴 ✈🛫🛬 ⛵⛴🚢",
    "🚶🏃 🔄🔁🔃↻ ⚠🚨❗ ⛔🚫🛑 ✓✔✅☑ ✗✘✖✕❌❎ ♥❤♡💙💚💛💜🧡💕💖 ★☆⭐🌟✨ ♪♫🎵🎶 ☺🙂😊😃😄 ☹🙁😞😢",
    "⏰⏱⏲🕐🕒 ⌛⏳ 📅📆🗓 📶🛜 🔊🔉📢📣 🎁🎉 🎂🍰",
  ]
    .join(" ")
    .split(" ")
    .flatMap(([icon, ...others]) => others.map((other) => other + icon)),
);

/** Each word is a character and then its stand-in, which may need one in its turn. */
const WORDS: readonly string[] = Object.freeze(
  [
    // Punctuation and signs.
    `‘' ’' ‛' ′' ʼ' ʻ' ´' “" ”" „" ‟" ″" «" »" ‚, ‹< ›> ‐- ‑- ‒- –- —- ―- −- ⁄/ ∕/ …... ‼!!`,
    "•· ∙· ⋅· 。. 、, ∶: ×x ±+- ≤<= ≥>= ¡! ¿? ℃°C ℉°F ˚° º° ªa №No ™TM ©(C) ®(R) ℓl",
    // Look-alikes: micro and mu, ohm and omega, then the kelvin and ångström signs.
    "\u00b5\u03bc \u03bc\u00b5 \u2126\u03a9 \u03a9\u2126 \u212aK \u212b\u00c5",
    // The Greek question mark and semicolon.
    "\u037e; \u0387·",
    // Letters with a stroke, and ligatures.
    "ŁL łl ØO øo ĐD đd ÐD ðd ĦH ħh ŦT ŧt ĿL ŀl ŊN ŋn ıi ȷj ĸk ſs ƒf ƏE əe ŉn ÞTh þth ẞSS ßss",
    "ÆAE æae ŒOE œoe ĲIJ ĳij ǱDZ ǲDz ǳdz ǄDŽ ǅDž ǆdž ǇLJ ǈLj ǉlj ǊNJ ǋNj ǌnj ﬀff ﬁfi ﬂfl ﬃffi ﬄffl ﬅst ﬆst",
    // Raised and lowered characters, fractions and Roman numerals.
    "⁰0 ¹1 ²2 ³3 ⁺+ ⁻- ⁼= ⁽( ⁾) ⁿn ⁱi ₊+ ₋- ₌= ₍( ₎) ₐa ₑe ₒo ₓx ⓪0 ⑩10",
    "¼1/4 ½1/2 ¾3/4 ⅓1/3 ⅔2/3 ⅕1/5 ⅖2/5 ⅗3/5 ⅘4/5 ⅙1/6 ⅚5/6 ⅛1/8 ⅜3/8 ⅝5/8 ⅞7/8",
    "ⅠI ⅡII ⅢIII ⅣIV ⅤV ⅥVI ⅦVII ⅧVIII ⅨIX ⅩX ⅪXI ⅫXII",
    // Greek, and then Cyrillic, that is drawn as a Latin letter is.
    "ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX οo νv ςσ",
    "АA ВB ЕE ЅS ІI ЈJ КK МM НH ОO РP СC ТT ХX аa еe ѕs іi јj оo рp сc уy хx ҐГ ґг",
  ]
    .join(" ")
    .split(" ")
    .concat(ICON_WORDS)
    .concat(Array.from("\t\n\v\f\r\u0085\u00a0\u2028\u2029\u202f\u205f\u3000", (gap) => `${gap} `)),
);

/** The place of each word, from 1. */
const PLACES = new CodeTable(WORDS.map((word, at) => [word.codePointAt(0)!, at + 1]));

/** Runs that repeat a run of ASCII: the first and last code points, and what the first stands for. */
// oxfmt-ignore
const RUNS = new Uint16Array([
  0x660, 0x669, 0x30, 0x6f0, 0x6f9, 0x30, 0x966, 0x96f, 0x30, // Arabic, Persian and Devanagari digits
  0x2074, 0x2079, 0x34, 0x2080, 0x2089, 0x30, // raised and lowered digits
  0x2460, 0x2468, 0x31, 0x24b6, 0x24cf, 0x41, 0x24d0, 0x24e9, 0x61, // in circles
  0xff01, 0xff5e, 0x21, // full width
]);

/** µ → μ → µ must end; ặ → ạ → a must not end early. */
const MOST_STEPS = 3;

/** The bold, italic and other alphabets that "fancy text" is made of. */
function fromStyled(code: number): number {
  if (code >= 0x1d7ce && code <= 0x1d7ff) return 0x30 + ((code - 0x1d7ce) % 10);
  if (code < 0x1d400 || code > 0x1d6a3) return 0;
  const letter = (code - 0x1d400) % 52;
  return letter < 26 ? 0x41 + letter : 0x61 + letter - 26;
}

function fromRun(code: number): number {
  if (code > 0xffff) return fromStyled(code);
  if (code >= 0x2000 && code <= 0x200a) return 0x20;
  for (let at = 0; code >= RUNS[at]; at += 3)
    if (code <= RUNS[at + 1]) return RUNS[at + 2] + code - RUNS[at];
  return 0;
}

/** The same character, a step plainer; empty if there is no such step. */
function plainer(code: number): string {
  const bare = dropAccent(code);
  if (bare) return String.fromCharCode(bare);
  const place = PLACES.get(code);
  if (place) return WORDS[place - 1].slice(String.fromCodePoint(code).length);
  const plain = fromRun(code);
  return plain ? String.fromCharCode(plain) : "";
}

function otherCase(code: number): string {
  const letter = String.fromCodePoint(code);
  const upper = letter.toUpperCase();
  const other = upper === letter ? letter.toLowerCase() : upper;
  return other === letter ? "" : other;
}

type Find = (codePoint: number) => number;

/** Adds the code points that spell `text`, and says whether all of it could be spelt. */
function spell(text: string, find: Find, steps: number, codes: number[]): boolean {
  const before = codes.length;
  for (const character of text) {
    const code = character.codePointAt(0)!;
    if (find(code)) codes.push(code);
    else if (!steps || !approach(code, find, steps - 1, codes)) {
      codes.length = before;
      return false;
    }
  }
  return text !== "";
}

function approach(code: number, find: Find, steps: number, codes: number[]): boolean {
  const plain = plainer(code);
  if (plain && spell(plain, find, steps, codes)) return true;
  // Only these have two cases in any font that lacks one.
  return code < 0x2180 && spell(otherCase(code), find, plain ? 0 : Math.min(steps, 1), codes);
}

/** Rules out at little cost what is common and has none: Chinese, Korean, most emoji, controls. */
export function mayHaveStandIn(code: number): boolean {
  if (code < 0x3100) return code > 0x20 || (code >= 9 && code <= 13);
  return code > 0x1d7ff ? PLACES.get(code) > 0 : code >= 0xfb00;
}

/** The nearest code points that `find` has for one that it lacks; none if nothing is near. */
export function findStandIn(codePoint: number, find: Find): number[] {
  const codes: number[] = [];
  approach(codePoint, find, MOST_STEPS, codes);
  return codes;
}

/** Whether it is in one of Unicode's blocks of pictures, which hold every icon. */
export function isPicture(code: number): boolean {
  if (code >= 0x1f300) return code <= 0x1faff;
  return (
    code === 0x2139 || (code >= 0x2300 && code <= 0x23ff) || (code >= 0x2600 && code <= 0x2bff)
  );
}
