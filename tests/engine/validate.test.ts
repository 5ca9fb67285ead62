import assert from "node:assert/strict";
import { test } from "node:test";
import { applyPatches, excerpt } from "../../src/engine/build/patch.ts";
import { allowsChild, canonicalName, elementNames } from "../../src/engine/schema.ts";
import { validateDoenetML, withCanonicalNames } from "../../src/engine/validate.ts";

test("the schema knows names in any letter case, children and text", () => {
  assert.equal(canonicalName("MATHINPUT"), "mathInput");
  assert.equal(canonicalName("constructor"), undefined);
  assert.equal(elementNames().length, 247);
  assert.deepEqual([allowsChild("p", "em"), allowsChild("p", "image")], [true, false]);
});

for (const source of [
  "<p hide>1 < 2 & 3</p>",
  '<section boxed><title>T</title><graph SIZE="small"><constraints/></graph></section>',
  '<repeatForSequence from="1" to="3" valueName="v">$v</repeatForSequence>',
  '<module copy="$m" anything="1"/>',
  "<codeEditor><bogus/></codeEditor>",
  "<!-- a note -->\n<document><p>a</p></document>\n",
]) {
  test(`valid: ${source}`, () => assert.deepEqual(validateDoenetML(source), []));
}

for (const [source, code, offset, message, hint] of [
  ["<p>a <grpah/></p>", "invalid-doenetml", 5, /no <grpah> tag/, /"graph"/],
  ['<point dragable="a"/>', "invalid-doenetml", 7, /no attribute "dragable"/, /"draggable"/],
  ["<p>a", "invalid-doenetml", 0, /no closing tag/, /Close each tag/],
  ['<p name="1a"/>', "invalid-doenetml", 3, /start with a letter/, /name="slope1"/],
  ["<MathInput/>", "invalid-doenetml", 0, /letter case/, /<mathInput>/],
  ["<document/><p>lost</p>", "invalid-doenetml", 11, /outside <document>/, /inside/],
  ['<p extend="$a" colour="red"/>', "ignored-doenetml", 15, /no effect/, /./],
  ["<pretzel><problem isDistractor/></pretzel>", "ignored-doenetml", 18, /leaves it out/, /later version/],
  ['<select assignNames="a"/>', "old-doenetml", 8, /"assignNames" is DoenetML 0\.6/, /name="a"/],
  ['<p copySource="a"/>', "old-doenetml", 3, /0\.6/, /extend=/],
  ['<copy source="a"/>', "old-doenetml", 0, /<copy> is DoenetML 0\.6/, /\$name/],
]) {
  test(`invalid: ${source}`, () => {
    const [fault, ...others] = validateDoenetML(source);
    assert.deepEqual([fault.code, fault.offset, others], [code, offset, []]);
    assert.match(fault.message, message);
    assert.match(fault.hint, hint);
  });
}

test("tags take the engine's letter case, except in comments and CDATA", () => {
  const source = "<P>a<b <MATHINPUT/><![CDATA[<P>]]><!-- <P> --></P>";
  assert.equal(withCanonicalNames(source), "<p>a<b <mathInput/><![CDATA[<P>]]><!-- <P> --></p>");
});

test("a patch whose target is gone or has multiplied stops the build", () => {
  assert.equal(applyPatches("a b", [{ name: "swap", find: "b", replace: "$&" }]), "a $&");
  assert.throws(() => applyPatches("a", [{ name: "swap", find: "b", replace: "" }]), /"swap" found its target 0 times/);
  assert.throws(() => applyPatches("b b", [{ name: "swap", find: /b/, replace: "" }]), /2 times/);
  assert.throws(() => excerpt("a b", { name: "cut", from: "a", upTo: "z" }), /"cut" did not find "z"/);
});
