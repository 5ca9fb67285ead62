/** Writes `schemas/` from the settings' own definitions. Run it after changing a setting. */
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import * as z from "zod/mini";
import { COURSE_FIELDS, FOLDER_FIELDS, FRONT_MATTER_FIELDS } from "../src/course/folder/settings/schemas.ts";

function jsonSchema(title: string, object: z.ZodMiniObject): object {
  return { title, ...z.toJSONSchema(z.partial(object), { target: "draft-7" }) };
}

export const JSON_SCHEMAS = {
  "course.schema.json": jsonSchema("course.yml", z.strictObject(COURSE_FIELDS)),
  "front-matter.schema.json": jsonSchema("A lesson's front matter", z.looseObject(FRONT_MATTER_FIELDS)),
  "meta.schema.json": jsonSchema("_meta.json", z.strictObject({ $schema: z.string(), ...FOLDER_FIELDS })),
};

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [name, schema] of Object.entries(JSON_SCHEMAS)) {
    writeFileSync(new URL(`../schemas/${name}`, import.meta.url), `${JSON.stringify(schema, null, 2)}\n`);
  }
}
