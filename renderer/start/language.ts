const FALLBACK_LANGUAGE = 'en-US';

function isLanguageTag(text: string): boolean {
  try {
    return Intl.getCanonicalLocales(text).length > 0;
  } catch {
    return false;
  }
}

/** The nearest tag that `Intl` accepts. A browser may pass on the system's locale, such as `de_DE.UTF-8@euro` or `C`. */
export function usableLanguage(reported = ''): string {
  return [reported, reported.replace(/[.@].*/, '').replaceAll('_', '-')].find(isLanguageTag) ?? FALLBACK_LANGUAGE;
}

/** uPlot hands `navigator.language` to `Intl` as it loads, and has no option for another. */
export function repairLanguage(): void {
  const value = usableLanguage(navigator.language);
  if (value !== navigator.language) Object.defineProperty(navigator, 'language', { value, configurable: true });
}
