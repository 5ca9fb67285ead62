import assert from "node:assert/strict";
import { test } from "node:test";
import { codesOf, folderOf } from "./support.ts";

const urlsOf = ({ markdownFiles }) => Object.fromEntries([...markdownFiles].map(([path, { url }]) => [path, url]));
const orderOf = (folder) => folder.children.map(({ path }) => path);
const matter = (yaml) => `---\n${yaml}\n---\n`;

test("URLs drop an ordering prefix and keep letters of any script", () => {
  const urls = {
    "index.md": "",
    "01-limits/01-intuition.md": "limits/intuition/",
    "01-limits/Index.MD": "limits/",
    "2.3_Chain rule.markdown": "chain-rule/",
    "10. L’Hôpital & co?.qmd": "lhôpital-co/",
    ["04-dérivées.md".normalize("NFD")]: "dérivées/",
    "05.极限/हिन्दी.md": "极限/हिन्दी/",
    "3d-graphs.md": "3d-graphs/",
    "1.2.md": "1.2/",
    "2027-03-04.md": "2027-03-04/",
    "2027-03-05-quiz.md": "quiz/",
  };
  const folder = folderOf(Object.keys(urls));
  assert.deepEqual([urlsOf(folder), folder.diagnostics], [urls, []]);
});

test("a title comes from the file name when nothing else gives one", () => {
  const { markdownFiles } = folderOf(["01-chain_rule.md", "02 Mayer-Vietoris sequence.md", "03-pH/index.md"]);
  const titles = [...markdownFiles.values()].map(({ titleFromName }) => titleFromName);
  assert.deepEqual(titles, ["Chain rule", "Mayer-Vietoris sequence", "pH"]);
});

test("lessons that would collide keep their prefixes, whether or not one is a draft", () => {
  const folder = folderOf({ "1-review.md": "", "2-review.md": matter("draft: true"), "3-review/a.md": "" });
  assert.deepEqual(Object.values(urlsOf(folder)), ["1-review/", "2-review/", "3-review/a/"]);
  assert.deepEqual(folder.diagnostics, []);
});

test("lessons that still collide get an error that names both, and neither is lost", () => {
  const folder = folderOf(["a b.md", "a-b.qmd"]);
  assert.deepEqual(Object.values(urlsOf(folder)), ["a-b/", "a-b-2/"]);
  assert.deepEqual(codesOf(folder), ["url-collision@1"]);
  assert.match(folder.diagnostics[0].message, /a b\.md and a-b\.qmd/);
});

test("permalink sets the address, inside the site only", () => {
  const permalinks = { "/about": "about/", "x/notes.html": "x/notes.html", "/y/index.html": "y/", "a%20b/": "a b/" };
  for (const [typed, url] of Object.entries(permalinks)) {
    assert.deepEqual(urlsOf(folderOf({ "p.md": matter(`permalink: ${typed}`) })), { "p.md": url });
  }
  for (const typed of ["../../up/", "/{{ page.slug }}/", "/:title/", "/doenet-assets/x/"]) {
    const folder = folderOf({ "p.md": matter(`permalink: ${typed}`) });
    assert.deepEqual([urlsOf(folder), codesOf(folder)], [{ "p.md": "p/" }, ["setting-invalid@2"]]);
  }
  const twice = folderOf({ "a.md": matter("permalink: /x/"), "b.md": matter("permalink: /X/") });
  assert.deepEqual(codesOf(twice), ["url-collision@2"]);
  assert.deepEqual(orderOf(folderOf({ "a.md": "", "b.md": matter("permalink: false") }).root), ["a.md"]);
});

test("the lesson at the site's root is the home page", () => {
  const { root, diagnostics } = folderOf({ "index.md": matter("permalink: /old/"), "u/a.md": matter("permalink: /") });
  assert.deepEqual([root.index.path, root.url, orderOf(root), diagnostics], ["u/a.md", "", ["index.md"], []]);
  assert.deepEqual(codesOf(folderOf({ "index.md": "", "a.md": matter("permalink: /") })), ["url-collision@2"]);
});

test("order comes first, then natural order", () => {
  const { root } = folderOf({
    ...{ "10-x.md": "", "2-y.md": "", "1.10-a.md": "", "1.2-b.md": "", "apple.md": "", "Zebra.md": "" },
    ...{
      "z.md": matter("order: -1"),
      "u/a.md": "",
      "u/_meta.json": '{"order": 2}',
      "v/index.md": matter("order: 1.5"),
    },
  });
  const named = ["1.2-b.md", "1.10-a.md", "2-y.md", "10-x.md", "apple.md", "Zebra.md"];
  assert.deepEqual(orderOf(root), ["z.md", "v", "u", ...named]);
});

test("README.md, or a lesson named as the folder, stands for a missing index", () => {
  assert.deepEqual(urlsOf(folderOf(["README.md", "a/index.md", "a/README.md", "b.md", "b/c.md"])), {
    ...{ "README.md": "", "a/index.md": "a/", "a/README.md": "a/readme/", "b.md": "b/", "b/c.md": "b/c/" },
  });
});

test("_meta.json is read however it was typed", () => {
  const texts = [
    '{ "title": "Limits: l’idée", "order": 2, "collapsed": true }',
    '\uFEFF{\r\n"$schema": "https://example.org/s.json",\r\n"Title":"Limits: l’id\\u00e9e",\r\n"COLLAPSED":"yes",\r\n}',
    "{ // the first unit\n  title: 'Limits: l’idée', /* shut */ collapsed: True }",
    "{\u00a0“title”:\u00a0“Limits: l’idée”, “collapsed”: yes }",
  ];
  for (const text of texts) {
    const { root, diagnostics } = folderOf({ "u/a.md": "", "u/_meta.json": text });
    assert.deepEqual(
      [root.children[0].title, root.children[0].collapsed, diagnostics],
      ["Limits: l’idée", true, []],
      text,
    );
  }
  const bad = folderOf({ "u/a.md": "", "u/_meta.json": '{\n"title": "A",\n"order": 1,5,\n"colapsed": true,\nwhat\n}' });
  assert.deepEqual(codesOf(bad), ["setting-invalid@3", "setting-unknown@4", "settings-syntax@5"]);
  assert.equal(bad.root.children[0].title, "A");
});

test("course.yml is checked, and its defaults are filled in", () => {
  const yaml =
    "Title: Calc: I\nurl: example.org/calc\nedit_url: https://example.org/e\ncustom-css: Style.css\nstarComments: yes\nembedOrigins: [https://lms.example.org/c/1]";
  const { settings, diagnostics } = folderOf({ "a.md": "", "style.css": "", "Course.yaml": yaml });
  assert.deepEqual(diagnostics, []);
  assert.deepEqual(JSON.parse(JSON.stringify(settings)), {
    ...{ title: "Calc: I", lang: "en", url: "https://example.org/calc/", editUrl: "https://example.org/e" },
    ...{ macros: {}, labels: {}, customCss: ["style.css"], timezone: "UTC", doubleDollar: "display" },
    ...{ starComments: true, embedOrigins: ["https://lms.example.org"] },
  });
});

test("each fault in course.yml warns at its line", () => {
  const yaml = "macro: x\nurl: javascript:go()\nlang: English\nlabels:\n  nonsense: x\ncustomCss: gone.css";
  const folder = folderOf({ "a.md": "", "course.yml": yaml });
  const expected = [
    "setting-unknown@1",
    "setting-invalid@2",
    "setting-invalid@3",
    "setting-unknown@4",
    "setting-invalid@6",
  ];
  assert.deepEqual(codesOf(folder), expected);
  assert.equal(folder.diagnostics[0].hint, 'Did you mean "macros"?');
});

test("a repository's own files come after the lessons", () => {
  const { root } = folderOf(["index.md", "LICENSE.md", "README.md", "vectors.md"]);
  assert.deepEqual(orderOf(root), ["vectors.md", "LICENSE.md", "README.md"]);
});
