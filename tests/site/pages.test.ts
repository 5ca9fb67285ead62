import assert from "node:assert/strict";
import { test } from "node:test";
import { DomUtils } from "htmlparser2";
import { directionOf } from "../../src/site/direction.ts";
import { lessonView } from "../../src/site/pages.ts";
import { elementsOf, renderSite } from "./support.ts";

const ACTIVITY = "```doenet\n<answer><label>Two</label>2</answer>\n```";

test("a course without a home page gets one that lists its lessons", () => {
  const { html } = renderSite({ "course.yml": "title: Optics", "a.md": "---\ndescription: Bent light\n---\n# Lenses" });
  assert.match(html(""), /<h1>Optics<\/h1>.*href="a\/".*Lenses.*Bent light/s);
});

test("a generated page never takes the address of a lesson or of a copied file", () => {
  const { views, view } = renderSite({
    "progress.md": `# My own\n\n!![term]\n\n${ACTIVITY}`,
    "x.md": "---\npermalink: Course-Index/\n---\n",
    "y.md": "---\npermalink: unit/\n---\n",
    "unit/a.md": "# A",
    "public/404.html": "Mine",
    "public/index.html": "Mine",
  });
  const urls = views.map(({ url }) => url.toLowerCase());
  assert.equal(new Set(urls).size, urls.length);
  assert.equal(view("progress/").kind, "lesson");
  assert.equal(view("progress-2/").kind, "progress");
  assert.equal(view("course-index-2/").kind, "terms");
  assert.equal(view("404.html"), undefined);
  assert.equal(view(""), undefined);
});

test("only a course with activities has a progress page, and only one with terms has an index", () => {
  const kinds = (text) => renderSite({ "index.md": text }).views.map(({ kind }) => kind);
  assert.deepEqual(kinds("Prose."), ["lesson", "404"]);
  assert.deepEqual(kinds(`!![term]\n\n${ACTIVITY}`), ["lesson", "terms", "progress", "404"]);
});

test("the index groups terms by the letters of the course's language, and names a lesson once for each term", () => {
  const { view } = renderSite({
    "course.yml": "lang: es",
    "a.md": "!![ángulo] !![área] !![base] !![nodo] !![ñandú] !![2-forma]\n\n## Más\n\n!![base]",
  });
  const groups = view("course-index/").termGroups;
  assert.deepEqual(
    groups.map(({ letter, terms }) => `${letter}: ${terms.map(({ title }) => title.text)}`),
    ["#: 2-forma", "A: ángulo,área", "B: base", "N: nodo", "Ñ: ñandú"],
  );
  assert.deepEqual(
    groups[2].terms[0].mentions.map(({ more }) => more.length),
    [1],
  );
});

test("a lesson shows its backlinks and where to edit it", () => {
  const { html } = renderSite({
    "course.yml": "editUrl: https://example.org/edit/main/content",
    "01 a#.md": "# Limits",
    "b.md": "# Slopes\n\n:prereq::[[Limits]]",
  });
  assert.match(html("a/"), /class="backlinks".*href="..\/b\/">Slopes/s);
  assert.match(html("a/"), /href="https:\/\/example.org\/edit\/main\/content\/01%20a%23.md"/);
});

test("a title stays text in every place that shows it", () => {
  const title = `a </script> & "b" <i>{{ 1 }}`;
  const { views, html } = renderSite({
    "course.yml": `title: '${title}'\ndescription: '${title}'\nlabels:\n  copy: '${title}'\n  menu: '${title}'`,
    "unit/_meta.json": JSON.stringify({ title }),
    "unit/a.md": `---\ndescription: '${title}'\n---\n# A`,
  });
  for (const { url } of views) {
    const elements = elementsOf(html(url));
    assert.ok(!elements.some(({ name }) => name === "i"), url);
    assert.ok(DomUtils.textContent(elements.find(({ name }) => name === "title")).endsWith(title), url);
  }
  const data = elementsOf(html("")).find(({ attribs }) => attribs.id === "doenet-page");
  assert.equal(JSON.parse(DomUtils.textContent(data)).labels.copy, title);
});

test("a page has one h1, whether or not the lesson typed it", () => {
  const { html } = renderSite({ "a.md": "# Typed\n\nText.", "b.md": "---\ntitle: Given\n---\nText.", "c.md": "Text." });
  for (const url of ["a/", "b/", "c/"]) assert.equal(html(url).match(/<h1/g).length, 1, url);
});

test("the preview says what is a draft and lists diagnostics, and a build does neither", () => {
  const files = { "a.md": "---\ndraft: true\n---\nA", "b.md": "---\nrelease: 2999-01-01\n---\nB", "c.md": "C" };
  const diagnostics = [
    { file: "c.md", line: 3, severity: "warning", code: "x", message: "A <fault>", hint: "Mend it." },
  ];
  const withDiagnostics = ({ course, layouts }) => {
    const lesson = course.lessons.at(-1);
    return layouts.render(lessonView(course, lesson, lesson.render(), diagnostics));
  };
  const preview = renderSite(files, { preview: true });
  assert.match(preview.html("a/"), /class="notice"><bdi>Draft/);
  assert.match(preview.html("b/"), /class="notice"><bdi>Not released yet/);
  assert.match(withDiagnostics(preview), /c\.md:3.*A &lt;fault&gt;.*Mend it\./);
  assert.doesNotMatch(withDiagnostics(renderSite(files)), /fault&gt;|diagnostic|notice/);
});

test("labels follow the lesson's language, then the course's, and any can be replaced", () => {
  const { html } = renderSite({
    "course.yml": "lang: fr-CA\nlabels:\n  next: La suite",
    "a.md": "A",
    "b.md": "---\nlang: de\n---\nB",
    "c.md": "---\nlang: he\n---\nC",
  });
  assert.match(html("a/"), /<html lang="fr-CA" dir="ltr".*Rechercher.*La suite/s);
  assert.match(html("b/"), /<html lang="de" dir="ltr".*Suchen/s);
  assert.match(html("c/"), /<html lang="he" dir="rtl".*Search/s);
});

test("a language's direction comes from its script", () => {
  for (const lang of ["ar", "fa-IR", "ur", "he", "yi", "ckb", "dv", "az-Arab"])
    assert.equal(directionOf(lang), "rtl", lang);
  for (const lang of ["en", "ja", "az", "ar-Latn", "pt_BR", "no such"]) assert.equal(directionOf(lang), "ltr", lang);
});
