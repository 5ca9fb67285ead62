const RIGHT_TO_LEFT_SCRIPTS = new Set(["Adlm", "Arab", "Hebr", "Mand", "Nkoo", "Rohg", "Samr", "Syrc", "Thaa"]);

/** Goes by the language's script, so that `pa-PK` and `az-Arab` read from the right, and `ar-Latn` does not. */
export function directionOf(lang: string): "ltr" | "rtl" {
  try {
    const { script = "" } = new Intl.Locale(lang.replaceAll("_", "-")).maximize();
    return RIGHT_TO_LEFT_SCRIPTS.has(script) ? "rtl" : "ltr";
  } catch {
    return "ltr";
  }
}
