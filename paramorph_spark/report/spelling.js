// A typed word, spelled as a dataset spells it.

// The steps of `OneScript.respell`.
function inOneScript(token, [inContext, toCyrillic, toLatin]) {
  const count = (text, script) => text.match(script)?.length ?? 0;
  const [latin, cyrillic] = [/[\p{Script=Latin}1]/gu, /\p{Script=Cyrillic}/gu];
  const isMixed = (text) => count(text, latin) && count(text, cyrillic);
  if (!isMixed(token)) return token;
  for (const [pattern, stored] of inContext) token = token.replace(new RegExp(pattern, "gu"), stored);
  return token.replace(/[\p{L}\p{M}]+/gu, (letters) => {
    if (!isMixed(letters)) return letters;
    const tables = count(letters, cyrillic) >= count(letters, latin) ? [toCyrillic, toLatin] : [toLatin, toCyrillic];
    const spellings = tables.map((table) => [...letters].map((letter) => table[letter] ?? letter).join(""));
    return spellings.find((spelling) => !isMixed(spelling)) ?? letters;
  });
}

// The steps of `Lookup.normalize`. Capitals are tried as typed first, so they are always lowered here.
function spell(typed, spelling) {
  let word = typed.normalize("NFC");
  if (spelling.phones) return `${word.split(/\s+/).join(" ")} `;
  if (spelling.lookAlikes) word = inOneScript(word, spelling.lookAlikes);
  const plain = (found) => found.normalize("NFKC").replaceAll(" ", "");
  for (const [pattern, stored] of spelling.respellings) word = word.replace(new RegExp(pattern, "gu"), stored ?? plain);
  if (spelling.dotlessI) word = word.replaceAll("I", "ı");
  if (spelling.hyphenBeforeCapitals) word = word.replace(/^[nt](?=[AEIOUÁÉÍÓÚ])/u, "$&-");
  word = word.replaceAll("İ", "i").toLowerCase();
  if (spelling.caseFolded) word = word.replaceAll("ß", "ss").replaceAll("ς", "σ");
  word = word.normalize("NFC");
  return Object.hasOwn(spelling.accented, word) ? spelling.accented[word] : word;
}
