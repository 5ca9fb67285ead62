import assert from "node:assert/strict";
import { test } from "node:test";
import iconv from "iconv-lite";
import { decodeText } from "../../src/course/folder/text/decode.ts";
import { codesOf } from "./support.ts";

const LESSON = "# Dérivées\n\nL’aire vaut $x^2$ – « 面积 » 𝔽.\n";

for (const encoding of ["utf8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"]) {
  test(`${encoding} with a byte-order mark gives the clean text`, () => {
    const bytes = iconv.encode(LESSON, encoding, { addBOM: true });
    assert.deepEqual(decodeText(bytes, "a.md"), { text: LESSON, diagnostics: [] });
  });
}

test("UTF-16 is recognised without a byte-order mark", () => {
  for (const encoding of ["utf-16le", "utf-16be"]) {
    for (const text of [LESSON, "Plain.\n", "# 一元函数\n\n设函数在一点连续。\n"]) {
      assert.equal(decodeText(iconv.encode(text, encoding), "a.md").text, text);
    }
  }
});

test("every kind of line end becomes a line feed", () => {
  for (const end of ["\r\n", "\r", "\r\r\n"]) {
    assert.equal(decodeText(Buffer.from(LESSON.replaceAll("\n", end)), "a.md").text, LESSON);
  }
});

test("decomposed accents are composed, and look-alike signs are left alone", () => {
  assert.equal(decodeText(Buffer.from("dérivée 한글".normalize("NFD")), "a.md").text, "dérivée 한글");
  assert.equal(decodeText(Buffer.from("5 \u2126 e\u0301"), "a.md").text, "5 \u2126 é");
});

const LEGACY = [
  ["windows-1252", "A café."],
  ["windows-1252", "It’s “easy” – 90° ± 2, 5 µm, x², ½, 3 × 4, 20 €…"],
  ["windows-1252", "La dérivée d’une fonction à l’infini, où ça s’arrête."],
  ["windows-1252", "¿Cuál es el límite de la función? ¡Año 1º!"],
  ["windows-1252", "Die Größe der Fläche ändert sich überall."],
  ["windows-1252", "A função não é contínua."],
  ["windows-1252", "L'Hôpital, Gödel, Poincaré and Ångström."],
  ["windows-1250", "Pochodną funkcji ciągłej można obliczyć łatwo."],
  ["windows-1250", "Řešení příkladu: funkce je spojitá, když věta platí."],
  ["iso-8859-2", "Pochodną funkcji ciągłej można obliczyć, jeśli istnieje."],
  ["windows-1254", "Türev, değişim hızını gösterir."],
  ["macroman", "La dérivée d’une fonction à l’infini, où ça s’arrête."],
  ["cp850", "Die Größe der Fläche ändert sich überall."],
  ["windows-1251", "Производная функции $f$ в точке равна пределу отношения."],
  ["windows-1251", "Теорема Ферма"],
  ["gbk", "导数定义"],
  ["euc-kr", "연쇄 법칙"],
  ["koi8-r", "Производная функции $f$ в точке равна пределу отношения."],
  ["windows-1253", "Η παράγωγος της συνάρτησης είναι το όριο του λόγου."],
  ["windows-1255", "הנגזרת של הפונקציה היא הגבול של היחס בין השינויים."],
  ["windows-1256", "مشتقة الدالة هي نهاية النسبة بين التغيرات في القيم."],
  ["shift_jis", "関数 $f$ の導関数は、差の比の極限である。"],
  ["euc-jp", "関数 $f$ の導関数は、差の比の極限である。これを微分という。"],
  ["gbk", "设函数 $f$ 在这一点连续，则它的导数是一个极限。"],
  ["big5", "設函數 $f$ 在這一點連續，則它的導數是一個極限。"],
  ["euc-kr", "함수 $f$ 의 도함수는 차이의 비의 극한이다. 이것을 미분이라고 한다."],
];

for (const [encoding, sentence] of LEGACY) {
  test(`${encoding} is read, with a warning at the first doubtful line: ${sentence}`, () => {
    const text = `# Limits\n\n${sentence}\n\nThe rest of the lesson is plain.\n`;
    const decoded = decodeText(iconv.encode(text, encoding), "a.md");
    assert.equal(decoded.text, text);
    assert.deepEqual(codesOf(decoded), ["encoding-guessed@3"]);
  });
}

test("one pasted legacy byte does not spoil the UTF-8 around it", () => {
  const bytes = Buffer.concat([Buffer.from("α ≤ β, caf"), Buffer.from([0xe9])]);
  assert.equal(decodeText(bytes, "a.md").text, "α ≤ β, café");
});

test("a renamed Word or PDF file is refused", () => {
  for (const start of ["PK\x03\x04\x14\0", "%PDF-1.7\n", "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0"]) {
    assert.deepEqual(codesOf(decodeText(Buffer.from(start, "latin1"), "a.md")), ["file-unreadable@1"]);
  }
});
