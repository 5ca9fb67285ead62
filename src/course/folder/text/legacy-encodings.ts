import { createRequire } from "node:module";

// Few files need these tables, so they load on first use. Node 20's own decoder misreads Windows-1252.
const require = createRequire(import.meta.url);

/** On equal evidence, the earlier wins. */
const LATIN = ["Windows-1252", "Windows-1250", "ISO-8859-2", "Windows-1254", "Windows-1257", "MacRoman", "CP850"];
const OTHERS = [
  ...["Windows-1251", "KOI8-R", "Windows-1253", "Windows-1255", "Windows-1256"],
  ...["Shift_JIS", "GB18030", "EUC-KR", "Big5", "EUC-JP"],
];

/** The detector's names for text whose letters have the same bytes in the Windows encoding. */
const TWINS: Record<string, string> = { "ISO-8859-7": "Windows-1253", "ISO-8859-8": "Windows-1255" };

/** The accented letters of languages that use those Latin encodings. A true reading mostly keeps to one row. */
const ALPHABETS = [
  ...["àâæçéèêëîïôœùûü", "áéíñóúü", "áâãàçéêíóôõúü", "àèéìíòóùúïç", "äöüßé", "åäöé", "åæøé", "áðéíóúýþæö"],
  ...["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž", "çğıİöşüâ", "ąčęėįšųūž"],
].map((letters) => letters + letters.toUpperCase());

/** What text in no language has, but a wrong reading often does. */
const ODDITIES: [pattern: RegExp, weight: number][] = [
  [/[\uFFFD\x80-\x9f\p{Co}]/gu, 5],
  [/[\uFF61-\uFF9F\u2500-\u259F¤¦¨¯´¸ˆˇ˘˙˚˛˜˝ƒ‰‡‹›]/gu, 1],
  [/[a-z](?=[^\0-\x7f])[^\P{L}\p{sc=Latin}ªº]|[^\P{L}\p{sc=Latin}µ][a-z]/giu, 1],
  [/(?![\0-\x7f])\p{sc=Latin}(?=(?:(?![\0-\x7f])\p{sc=Latin}){2})/gu, 1],
  [/\p{L}[^\0-\x7f\p{L}\p{M}\s’–—…·×\u3000-\u30ff\uff00-\uff60“”]+(?=\p{L})|\p{L}[¹¿¡§¶¥£¢]|[¹³¾¼](?=\p{L})/gu, 1],
  [/\p{Ll}(?![A-Z])\p{Lu}|(?![A-Z])\p{Lu}\p{Lu}\p{Ll}/gu, 1],
  [/(?<![\p{L}\p{M}])\p{M}|\p{sc=Han} \p{sc=Han}|\p{sc=Hangul}\p{sc=Han}/gu, 1],
];

const UTF8_CHARACTERS = /(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+/g;

export function decodeAs(bytes: Buffer, encoding: string): string {
  return (require("iconv-lite") as typeof import("iconv-lite")).decode(bytes, encoding);
}

/**
 * Reads bytes that are not valid UTF-8. Statistics alone misjudge a lesson with three accents in it, so they only
 * choose among the readings that look least odd.
 */
export function guessLegacyText(bytes: Buffer): { text: string; encoding: string } {
  const lines = bytes.toString("latin1").split("\n");
  const sample = lines
    .filter((line) => /[\x80-\xff]/.test(line))
    .join("\n")
    .slice(0, 20_000);
  if (isMostlyUtf8(sample)) return { text: decodeMixed(bytes), encoding: "UTF-8 mixed with Windows-1252" };

  const sampleBytes = Buffer.from(sample, "latin1");
  const scores = [...LATIN, ...OTHERS].map((name) => ({ name, oddness: oddnessOf(decodeAs(sampleBytes, name)) }));
  const least = Math.min(...scores.map(({ oddness }) => oddness));
  const plausible = scores.filter(({ oddness }) => oddness <= least * 1.2).map(({ name }) => name);
  const encoding = plausible.find((name) => LATIN.includes(name)) ?? likeliestOf(plausible, sample);
  return { text: decodeAs(bytes, encoding), encoding };
}

function oddnessOf(text: string): number {
  const accented = text.match(/(?![\0-\x7fªº])\p{sc=Latin}/gu) ?? [];
  const foreign = ALPHABETS.map((alphabet) => accented.filter((letter) => !alphabet.includes(letter)).length);
  const odd = ODDITIES.reduce((sum, [pattern, weight]) => sum + weight * (text.match(pattern)?.length ?? 0), 0);
  return odd + Math.min(...foreign) / 2;
}

function likeliestOf(encodings: string[], sample: string): string {
  const words = Buffer.from(sample.replace(/(?<![\x80-\xff])[\0-\x7f]+/g, " "), "latin1");
  const ranking = (require("chardet") as typeof import("chardet")).analyse(words);
  // The detector gives a confidence of 10 to any bytes that are merely valid.
  const named = ranking
    .filter(({ confidence }) => confidence > 10)
    .map(({ name }) => encodings.find((each) => each.toLowerCase() === (TWINS[name] ?? name).toLowerCase()));
  return named.find(Boolean) ?? (encodings[0] as string);
}

/** As when a line from an old file was pasted into a new one. */
function isMostlyUtf8(sample: string): boolean {
  const highBytes = (text: string) => text.match(/[\x80-\xff]/g)?.length ?? 0;
  return highBytes(sample.replace(UTF8_CHARACTERS, "")) * 3 <= highBytes(sample);
}

function decodeMixed(bytes: Buffer): string {
  return bytes.toString("latin1").replace(new RegExp(`(${UTF8_CHARACTERS.source})|[\\x80-\\xff]`, "g"), (run, utf8) => {
    const piece = Buffer.from(run, "latin1");
    return utf8 ? piece.toString() : decodeAs(piece, "Windows-1252");
  });
}
