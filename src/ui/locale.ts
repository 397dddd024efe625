/** The browser's locale, as a tag that `Intl` takes. Some systems report such names as `en-US@posix`. */
export function browserLocale(): string {
  try {
    return Intl.getCanonicalLocales(navigator.language.replace(/[@.].*/, '').replace('_', '-'))[0] ?? 'en';
  } catch {
    return 'en';
  }
}
