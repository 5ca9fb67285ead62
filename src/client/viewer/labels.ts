import { fillLabel } from "../../labels/translations.ts";
import { settings } from "./settings.ts";

export function label(name: string, values: Record<string, string | number> = {}): string {
  return fillLabel(settings.labels[name] ?? name, values);
}
