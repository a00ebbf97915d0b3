// One word's entry, from what index.py gives.

async function readIndex(language, forms) {
  const analyses = await unpacked(language, "analyses");
  const [seen, predicted] = [forms.seen, forms.predicted].map(fromLines);
  return { language, seen, predicted, lexemeGroups: groupsOf(analyses.lexemes.size), ...analyses };
}

function facts(named) {
  const rows = Object.entries(named).flatMap(([name, value]) => [
    element("dt", [name]),
    element("dd", value, { dir: "auto", className: name }),
  ]);
  return element("dl", rows);
}

function morphBoxes({ seen, words }, row) {
  const [letters, morphs] = [[...seen[row]], valueAt(words.morphs, row)];
  const leftOver = morphs.reduce((left, [length]) => left - length, letters.length);
  const boxes = morphs.map(([length, kind]) => {
    const morph = element("bdi", [seated(letters.splice(0, length || leftOver).join(""))]);
    return element("div", [morph, element("small", [kind])], { className: kind === "root" ? kind : "" });
  });
  return element("div", boxes, { className: "morphs", dir: direction(seen[row]) });
}

function lookalike([, other, similarity]) {
  const note = similarity === null ? "" : ` similarity ${similarity.toFixed(2)} `;
  return [wordButton(other), element("small", [note], { dir: "ltr" }), " "];
}

function why({ seen, links }, row) {
  const evidence = valueAt(links.reason, row) + valueAt(links.strength, row);
  return ["tied to ", element("bdi", [seen[row + links.distance[row]]]), `: ${evidence}`];
}

// A predicted form has no `row`.
function lexemeFacts(index, lexeme, row) {
  const forms = index.lexemeGroups.rows(lexeme).map((own) => index.seen[own]);
  const name = inFull(valueAt(index.lexemes.name, lexeme), forms[0]);
  const root = inFull(valueAt(index.lexemes.root, lexeme), name);
  const apart = index.lookalikes.filter(([form]) => forms.includes(form));
  return facts({
    lexeme: [name],
    ...(root && { root: [root] }),
    forms: wordButtons(forms),
    ...(index.links?.distance[row] && { why: why(index, row) }),
    ...(apart.length && { apart: apart.flatMap(lookalike) }),
  });
}

function papersFacts({ seen, words, paradigms }, row) {
  const letters = [...seen[row]];
  const stem = letters.splice(0, letters.length - words.suffix[row]).join("");
  const { shown, more } = paradigms[words.paradigm[row]];
  const rest = more ? [element("small", [`… and ${number(more)} more`], { dir: "ltr" })] : [];
  return facts({
    stem: [stem, element("mark", [letters.join("")])],
    paradigm: [...shown.flatMap((suffix) => [chip(suffix), " "]), ...rest],
    base: [inFull(valueAt(words.base, row), stem)],
  });
}

function article(language, word, note, first, ...others) {
  const heading = element("h2", [element("bdi", [word]), " ", element("small", [`${language}, ${note}`])]);
  const parts = element("div", [element("div", [heading, ...first]), ...others], { className: "analysis" });
  const entry = element("article", [parts]);
  entry.dataset.language = language;
  return entry;
}

function describeSeen(index, word) {
  const row = index.seen.indexOf(word);
  const lexeme = index.lexemeGroups.of(row);
  return article(
    index.language,
    word,
    `count ${number(index.words.count[row])}`,
    [morphBoxes(index, row), lexemeFacts(index, lexeme, row)],
    ...inflectionTable(index, lexeme, word),
    element("div", [element("h3", ["As in the papers"]), papersFacts(index, row)]),
  );
}

function describePredicted(index, word) {
  const row = index.predicted.indexOf(word);
  const lexeme = predictedGroups(index).of(row);
  const note = `not seen; predicted, ${predictedForm(index, row).percent}%`;
  const table = inflectionTable(index, lexeme, word);
  return article(index.language, `*${word}`, note, [lexemeFacts(index, lexeme)], ...table);
}
