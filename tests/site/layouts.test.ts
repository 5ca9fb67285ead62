import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { SITE_LABELS } from "../../src/labels/site.ts";
import { packagePath } from "../../src/package-files.ts";
import { createLayouts } from "../../src/site/layouts.ts";
import { listFiles } from "../support/project.ts";
import { renderSite } from "./support.ts";

const GUIDE = readFileSync(packagePath("docs/guides/appearance.md"), "utf8");

test("a project's template replaces ours of the same name, and leaves the rest", () => {
  const { html } = renderSite({
    "a.md": "# A",
    "../layouts/partials/footer.njk": "<footer>{{ course.title }}!</footer>",
  });
  assert.match(html("a/"), /doenet-sidebar.*<footer>.+!<\/footer>/s);
});

test("a template can extend the one that it replaces", () => {
  const { html } = renderSite({
    "a.md": "---\nauthor: A & B\n---\nText.",
    "../layouts/lesson.njk":
      '{% extends "default/lesson.njk" %}{% block main %}{{ super() }}<p>By {{ data.author }}</p>{% endblock %}',
  });
  assert.match(html("a/"), /<p>Text.<\/p>.*<p>By A &amp; B<\/p>/s);
});

test("front matter chooses one of the project's layouts, and an unknown name gives the usual one", () => {
  const { html, layouts } = renderSite({
    "a.md": "---\nlayout: plain\n---\n{{ 1 + 1 }}",
    "b.md": "---\nlayout: post\n---\nB",
    "c.md": "---\nlayout: base\n---\nC",
    "../layouts/plain.njk": "[{{ content | safe | trim }}]",
  });
  assert.equal(html("a/"), "[<p>{{ 1 + 1 }}</p>]");
  assert.match(html("b/"), /<article>/);
  assert.match(html("c/"), /<article>/);
  assert.deepEqual(["plain", "plain.njk", "post"].map(layouts.has), [true, true, false]);
});

test("a fault in a template is thrown at once, and names its file", () => {
  const faults = {
    "\n\n{% nonsense %}": /head\.njk\) \[Line 3/,
    "{{ missing() }}": /head\.njk.*Unable to call `missing`/s,
    '{% include "absent.njk" %}': /head\.njk.*template not found: absent\.njk/s,
  };
  for (const [template, message] of Object.entries(faults)) {
    const { html } = renderSite({ "a.md": "A", "../layouts/partials/head.njk": template });
    assert.throws(() => html("a/"), message);
    assert.throws(() => html(""), message);
  }
});

test("the layouts' fingerprint follows the templates", () => {
  const { project, layouts } = renderSite({ "a.md": "A", "../layouts/partials/head.njk": "one" });
  const fingerprint = () => createLayouts(join(project.dir, "layouts")).fingerprint;
  assert.equal(fingerprint(), layouts.fingerprint);
  project.write({ "../layouts/partials/head.njk": "two" });
  assert.notEqual(fingerprint(), layouts.fingerprint);
});

test("for a layout of Eleventy's, a lesson comes with its own styles and scripts and none of our frame", () => {
  const { layouts, view } = renderSite({ "a.md": "---\ntitle: A\n---\n$x$" });
  const html = layouts.renderBare(view("a/"));
  assert.match(html, /href="\.\.\/doenet-assets\/theme\/content-\w+\.css".*id="doenet-page".*<h1.*katex/s);
  assert.doesNotMatch(html, /<html|sidebar|theme\/style/);
});

test("the guide names every template, layout variable, CSS variable and label of the theme", () => {
  const { views } = renderSite({ "a.md": "!![term]" });
  const variables = readFileSync(packagePath("layouts/css/variables.css"), "utf8").match(/--(?!icon)[\w-]+(?=:)/g);
  const templates = listFiles(packagePath("layouts")).filter((name) => name.endsWith(".njk"));
  const names = [...templates, ...views.flatMap(Object.keys), ...variables, ...Object.keys(SITE_LABELS)];
  assert.deepEqual(
    names.filter((name) => !GUIDE.includes(`\`${name}\``)),
    [],
  );
});
