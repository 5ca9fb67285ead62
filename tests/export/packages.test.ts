import assert from "node:assert/strict";
import { chmodSync, readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gunzipSync } from "node:zlib";
import { DomUtils, parseDocument } from "htmlparser2";
import { extract } from "tar";
import { scormManifest } from "../../src/export/lms/manifests.ts";
import { fitPage } from "../../src/export/lms/pages.ts";
import { readHtml } from "../support/html.ts";
import { listFiles, makeProject, temporaryFolder } from "../support/project.ts";
import { COURSE, exported, runExport, TITLE, unzipped } from "./support.ts";

const FILES = { ...COURSE, "public/@notes.txt": "Notes", "public/.htaccess": "Options -Indexes" };
const project = makeProject(FILES);

function readManifest(text) {
  // The parser forgives what an LMS's would not.
  assert.doesNotMatch(text.replace(/<[?/]?[\w:]+(?: [\w:]+="[^<"]*")*[?/]?>/g, ""), /[<>]|&(?!amp;|lt;|gt;|quot;)/);
  const document = parseDocument(text, { xmlMode: true });
  const all = (name, root = document) => DomUtils.getElementsByTagName(name, root.children);
  return { all, text: (name) => all(name).map((node) => DomUtils.textContent(node)) };
}

/** What every package must satisfy. */
function checkPackage(files) {
  const manifest = readManifest(`${files["imsmanifest.xml"]}`);
  const paths = Object.keys(files).filter((path) => path !== "imsmanifest.xml");
  const hrefsIn = (root) => manifest.all("file", root).map(({ attribs }) => attribs.href);
  assert.deepEqual(hrefsIn().map(decodeURIComponent).sort(), paths.toSorted());
  assert.doesNotMatch(hrefsIn().join(), / /);

  const named = ["manifest", "organization", "item", "resource"].flatMap((name) => manifest.all(name));
  const ids = named.map(({ attribs }) => attribs.identifier);
  assert.equal(new Set(ids).size, ids.length);
  for (const id of ids) assert.match(id, /^[A-Za-z][\w-]*$/);
  const resources = new Map(manifest.all("resource").map((node) => [node.attribs.identifier, node]));
  for (const { attribs } of [...manifest.all("item"), ...manifest.all("dependency")]) {
    assert.ok(attribs.identifierref === undefined || resources.has(attribs.identifierref));
  }
  for (const node of resources.values()) {
    assert.equal(node.attribs.type, "webcontent");
    assert.ok(node.attribs.href === undefined || hrefsIn(node).includes(node.attribs.href));
  }

  let links = 0;
  for (const path of paths.filter((each) => each.endsWith(".html"))) {
    const page = readHtml(`${files[path]}`);
    const addresses = ["a", "link", "img", "script"].flatMap((tag) =>
      page.all(tag).map(({ attribs }) => attribs.href ?? attribs.src),
    );
    for (const address of addresses.filter((each) => each && !/^(?:https|data):/.test(each))) {
      const target = decodeURIComponent(new URL(address, `file:///${path}`).pathname.slice(1));
      assert.ok(target in files, `${path} links to ${address}`);
      links++;
    }
  }
  assert.ok(links > 10);
  checkNothingWithheld(files);
  return manifest;
}

function checkNothingWithheld(files) {
  const texts = Object.entries(files).map(
    ([path, bytes]) => `${path} ${/\.pf_/.test(path) ? gunzipSync(bytes) : bytes}`,
  );
  assert.ok(texts.some((text) => text.includes("Begin at")));
  assert.deepEqual(
    texts.flatMap((text) => text.match(/SECRET(?:SOLUTION|LATER|DRAFT|PLOT)/gi) ?? []),
    [],
  );
}

for (const [kind, edition, namespace, attribute] of [
  ["scorm12", "1.2", "http://www.imsproject.org/xsd/imscp_rootv1p1p2", "adlcp:scormtype"],
  ["scorm2004", "2004 3rd Edition", "http://www.imsglobal.org/xsd/imscp_v1p1", "adlcp:scormType"],
]) {
  test(`${kind} is one SCO that lists every file, links to files alone, and holds nothing withheld`, async () => {
    const files = unzipped(await exported(project, kind, "course.zip"));
    const { all, text } = checkPackage(files);
    assert.equal(all("manifest")[0].attribs.xmlns, namespace);
    assert.deepEqual([...text("schema"), ...text("schemaversion")], ["ADL SCORM", edition]);
    assert.deepEqual(text("title"), [TITLE, TITLE]);
    assert.equal(all("organizations")[0].attribs.default, all("organization")[0].attribs.identifier);
    assert.deepEqual(
      all("resource").map(({ attribs }) => attribs[attribute]),
      ["sco"],
    );
    assert.ok("basics/dot 100%.svg" in files && "crib/index.html" in files && !("doenet-service-worker.js" in files));
  });
}

test("a cartridge has the course's outline under one untitled root, and no hidden lesson in it", async () => {
  const { all, text } = checkPackage(unzipped(await exported(project, "imscc", "course.imscc")));
  assert.equal(all("manifest")[0].attribs.xmlns, "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1");
  assert.deepEqual([...text("schema"), ...text("schemaversion")], ["IMS Common Cartridge", "1.1.0"]);
  assert.deepEqual(text("lomimscc:string"), [TITLE]);
  assert.equal(all("organization")[0].attribs.structure, "rooted-hierarchy");

  const hrefOf = (id) => all("resource").find(({ attribs }) => attribs.identifier === id).attribs.href;
  const within = (node, name) => node.children.filter((child) => child.name === name);
  const outline = (item) => [
    DomUtils.textContent(within(item, "title")),
    ...(item.attribs.identifierref ? [hrefOf(item.attribs.identifierref)] : []),
    ...within(item, "item").map(outline),
  ];
  assert.deepEqual(within(all("organization")[0], "item").map(outline), [
    [
      "",
      [TITLE, ["Welcome", "web_resources/index.html"]],
      [
        "R&D <基础>",
        ["Sums", "web_resources/basics/sums/index.html"],
        ["Products", "web_resources/basics/乘法/index.html"],
      ],
    ],
  ]);
});

test("a package of one lesson opens on it, scores it alone, and keeps its numbers", async () => {
  const files = unzipped(await exported(project, "scorm12", "sums.zip", "--lesson", "content/01-basics/01-sums.md"));
  assert.deepEqual(checkPackage(files).text("title"), ["Sums", "Sums"]);
  const { pages, scored } = JSON.parse(/id="doenet-launch">(.*?)<\/script>/.exec(`${files["doenet-launch.html"]}`)[1]);
  assert.equal(pages[0][1], "basics/sums/index.html");
  assert.deepEqual(scored, [{ lesson: "basics/sums/", key: "add", weight: 3 }]);
  assert.match(readHtml(`${files["basics/sums/index.html"]}`).text, /Read Theorem 2\.1 first/);
  assert.ok(!Object.values(files).some((bytes) => bytes.includes("of no account")));
});

test("a manifest drops what XML forbids, and cuts a title to what its schema allows", () => {
  const titleIn = (title) => readManifest(scormManifest("1.2", title, "a.html", ["a.html"])).text("title")[0];
  assert.equal(titleIn("a\u0001b ]]> 𝑥"), "ab ]]> 𝑥");
  assert.equal(titleIn("𝑥".repeat(150)), `${"𝑥".repeat(99)}…`);
});

test("only relative links to folders are made to name index.html, and links to other sites leave the frame", () => {
  const same = `<link href="https://example.org/a/"><a href="/a/"></a><a href="#a/"></a><a href="a.pdf?b/"></a>
<code>href="a/"</code><script>let a = '<a href="a/">'</script><img src="a/">`;
  assert.equal(fitPage(same, ""), same);
  assert.equal(fitPage('<a href="https://example.org/">', ""), '<a href="https://example.org/" target="_blank">');
  assert.equal(
    fitPage(
      `<a class=x HREF=../ id=y><a href='a/?b=1&amp;c#d/'><a href=".."><script id="doenet-page"></script>`,
      "go()",
    ),
    `<a class=x href="../index.html" id=y><a href="a/index.html?b=1&amp;c#d/"><a href="../index.html"><script>go()</script>\n<script id="doenet-page"></script>`,
  );
});

test("a tar holds the built site, in the same bytes from any folder, time zone and file mode", async () => {
  const archive = await exported(project, "tar", "site.tar.gz");
  const twin = makeProject(FILES);
  chmodSync(join(twin.content, "public/@notes.txt"), 0o700);
  utimesSync(join(twin.content, "01-basics/dot 100%.svg"), 5, 5);
  await runExport(twin, "tar", "other.tgz", [], { TZ: "Asia/Tokyo" });
  assert.ok(archive.equals(readFileSync(join(twin.dir, "other.tgz"))));

  const folder = temporaryFolder();
  await extract({ file: join(project.dir, "site.tar.gz"), cwd: folder });
  await project.build();
  const built = listFiles(project.output).filter((path) => path !== "doenet-assets/written.json");
  assert.deepEqual(listFiles(folder), built);
  const files = Object.fromEntries(built.map((path) => [path, readFileSync(join(folder, path))]));
  for (const path of built) assert.ok(files[path].equals(readFileSync(join(project.output, path))), path);
  checkNothingWithheld(files);
});
