/** The lessons that are measured: small randomised questions, of which every fifth has a graph. */
import { buildProject } from "../../tests/support/project.ts";

function question(index: number): string {
  const graph = `<graph size="small">
  <shortDescription>A parabola, with a point on it</shortDescription>
  <function name="f">x^2/$a</function>
  <point x="1" y="1"><constrainTo>$f</constrainTo></point>
</graph>`;
  return `The power rule turns a power into a product, as question ${index} shows.

::: problem Power ${index} {#power-${index}}
\`\`\`let
a = 2..9
\`\`\`

Differentiate $x^{{a}} + ${index}$: [[= a x^(a-1)]]

${index % 5 === 0 ? graph : ""}

Is the result a polynomial?

- [x] Yes
- [ ] No

::: hint
Use the power rule.
:::

::: solution
Bring down {{a}} and lower the exponent by one.
:::
:::`;
}

function lesson(count: number): string {
  return `# Practice\n\n${Array.from({ length: count }, (_, index) => question(index + 1)).join("\n\n")}\n`;
}

export async function buildCourse() {
  const project = await buildProject({ "one.md": lesson(1), "twenty.md": lesson(20), "many.md": lesson(200) });
  if (project.status !== 0) throw new Error(JSON.stringify(project.diagnostics, null, 2));

  function activitiesOf(url: string): string[] {
    const scripts = project.read(url).matchAll(/class="activity-source">(.*?)<\/script>/g);
    return [...scripts].map(([, json = ""]) => JSON.parse(json));
  }
  return { dir: project.output, activitiesOf };
}
