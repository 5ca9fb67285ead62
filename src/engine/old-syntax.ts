/** What DoenetML 0.6 had and 0.7 lacks, by lower-case name, with what to write instead. */

export const OLD_ELEMENTS: ReadonlyMap<string, string> = new Map([
  ["copy", 'Write $name, or a tag that extends it: <point extend="$name" />.'],
  ["map", 'Write <repeat for="$list" valueName="v">…</repeat>.'],
  ["template", 'Put its content straight inside <repeat for="$list" valueName="v">.'],
  ["sources", 'Give the values to <repeat for="$list" valueName="v">.'],
  ["customattribute", "List a module's attributes in <moduleAttributes>."],
]);

export const OLD_ATTRIBUTES: ReadonlyMap<string, string> = new Map([
  ["assignnames", 'Write name="a", and refer to several results as $a[1], $a[2].'],
  ["assignnamesskip", 'Write name="a", and refer to several results as $a[1], $a[2].'],
  ["copysource", 'Write extend="$name".'],
  ["copyprop", 'Write extend="$name.property".'],
  ["copyfromuri", "Copy the other document's DoenetML into this one."],
  ["newnamespace", "Remove it: every named tag is a namespace now, as in $outer.inner."],
  ["componenttypes", 'Write <collect componentType="point" from="$name" />.'],
]);
