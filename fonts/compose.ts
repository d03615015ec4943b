/**
 * XS has no String.normalize. Each row is a combining mark, the Latin, Greek, Cyrillic and kana
 * letters that take it, and what each of those becomes.
 */
const MARKS: readonly (readonly string[])[] = Object.freeze(
  [
    ["\u0300", "AEIOUaeiouÜüNnЕИеиĒēŌōWwÂâĂăÊêÔôƠơƯưYy", "ÀÈÌÒÙàèìòùǛǜǸǹЀЍѐѝḔḕṐṑẀẁẦầẰằỀềỒồỜờỪừỲỳ"],
    [
      "\u0301",
      "AEIOUYaeiouyCcLlNnRrSsZzÜüGgÅåÆæØøΑΕΗΙΟΥΩϊαεηιϋουωГКгкÇçĒēÏïKkMmÕõŌōPpŨũWwÂâĂăÊêÔôƠơƯư",
      "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźǗǘǴǵǺǻǼǽǾǿΆΈΉΊΌΎΏΐάέήίΰόύώЃЌѓќḈḉḖḗḮḯḰḱḾḿṌṍṒṓṔṕṸṹẂẃẤấẮắẾếỐốỚớỨứ",
    ],
    ["\u0302", "AEIOUaeiouCcGgHhJjSsWwYyZzẠạẸẹỌọ", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷẐẑẬậỆệỘộ"],
    ["\u0303", "ANOanoIiUuVvÂâĂăEeÊêÔôƠơƯưYy", "ÃÑÕãñõĨĩŨũṼṽẪẫẴẵẼẽỄễỖỗỠỡỮữỸỹ"],
    ["\u0304", "AaEeIiOoUuÜüÄäȦȧÆæǪǫÖöÕõȮȯYyИиУуGgḶḷṚṛ", "ĀāĒēĪīŌōŪūǕǖǞǟǠǡǢǣǬǭȪȫȬȭȰȱȲȳӢӣӮӯḠḡḸḹṜṝ"],
    ["\u0306", "AaEeGgIiOoUuУИиуЖжАаЕеȨȩẠạ", "ĂăĔĕĞğĬĭŎŏŬŭЎЙйўӁӂӐӑӖӗḜḝẶặ"],
    [
      "\u0307",
      "CcEeGgIZzAaOoBbDdFfHhMmNnPpRrSsŚśŠšṢṣTtWwXxYyſ",
      "ĊċĖėĠġİŻżȦȧȮȯḂḃḊḋḞḟḢḣṀṁṄṅṖṗṘṙṠṡṤṥṦṧṨṩṪṫẆẇẊẋẎẏẛ",
    ],
    [
      "\u0308",
      "AEIOUaeiouyYΙΥιυЕІеіАаӘәЖжЗзИиОоӨөЭэУуЧчЫыHhÕõŪūWwXxt",
      "ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёїӒӓӚӛӜӝӞӟӤӥӦӧӪӫӬӭӰӱӴӵӸӹḦḧṎṏṺṻẄẅẌẍẗ",
    ],
    ["\u0309", "AaÂâĂăEeÊêIiOoÔôƠơUuƯưYy", "ẢảẨẩẲẳẺẻỂểỈỉỎỏỔổỞởỦủỬửỶỷ"],
    ["\u030a", "AaUuwy", "ÅåŮůẘẙ"],
    ["\u030b", "OoUuУу", "ŐőŰűӲӳ"],
    ["\u030c", "CcDdEeLlNnRrSsTtZzAaIiOoUuÜüGgKkƷʒjHh", "ČčĎďĚěĽľŇňŘřŠšŤťŽžǍǎǏǐǑǒǓǔǙǚǦǧǨǩǮǯǰȞȟ"],
    ["\u030f", "AaEeIiOoRrUuѴѵ", "ȀȁȄȅȈȉȌȍȐȑȔȕѶѷ"],
    ["\u0311", "AaEeIiOoRrUu", "ȂȃȆȇȊȋȎȏȒȓȖȗ"],
    ["\u031b", "OoUu", "ƠơƯư"],
    [
      "\u0323",
      "BbDdHhKkLlMmNnRrSsTtVvWwZzAaEeIiOoƠơUuƯưYy",
      "ḄḅḌḍḤḥḲḳḶḷṂṃṆṇṚṛṢṣṬṭṾṿẈẉẒẓẠạẸẹỊịỌọỢợỤụỰựỴỵ",
    ],
    ["\u0324", "Uu", "Ṳṳ"],
    ["\u0325", "Aa", "Ḁḁ"],
    ["\u0326", "SsTt", "ȘșȚț"],
    ["\u0327", "CcGgKkLlNnRrSsTtEeDdHh", "ÇçĢģĶķĻļŅņŖŗŞşŢţȨȩḐḑḨḩ"],
    ["\u0328", "AaEeIiUuOo", "ĄąĘęĮįŲųǪǫ"],
    ["\u032d", "DdEeLlNnTtUu", "ḒḓḘḙḼḽṊṋṰṱṶṷ"],
    ["\u032e", "Hh", "Ḫḫ"],
    ["\u0330", "EeIiUu", "ḚḛḬḭṴṵ"],
    ["\u0331", "BbDdKkLlNnRrTtZzh", "ḆḇḎḏḴḵḺḻṈṉṞṟṮṯẔẕẖ"],
    [
      "\u3099",
      "かきくけこさしすせそたちつてとはひふへほうゝカキクケコサシスセソタチツテトハヒフヘホウワヰヱヲヽ",
      "がぎぐげござじずぜぞだぢづでどばびぶべぼゔゞガギグゲゴザジズゼゾダヂヅデドバビブベボヴヷヸヹヺヾ",
    ],
    ["\u309a", "はひふへほハヒフヘホ", "ぱぴぷぺぽパピプペポ"],
  ].map((row) => Object.freeze(row)),
);

/** The one code point that means `base` followed by `mark`, or 0 if there is none. */
export function compose(base: number, mark: number): number {
  if (mark < 0x300 || (mark > 0x36f && mark !== 0x3099 && mark !== 0x309a)) return 0;
  const row = MARKS.find((candidate) => candidate[0].charCodeAt(0) === mark);
  if (!row) return 0;
  const index = row[1].indexOf(String.fromCodePoint(base));
  return index < 0 ? 0 : row[2].charCodeAt(index);
}

/** The letter under any accents. */
export function baseLetter(codePoint: number): number {
  const letter = String.fromCodePoint(codePoint);
  const row = MARKS.find((candidate) => candidate[2].includes(letter));
  return row ? baseLetter(row[1].charCodeAt(row[2].indexOf(letter))) : codePoint;
}
