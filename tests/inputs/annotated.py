"""Two sentences and their translations, as linguists' tools save them."""

import json

SENTENCES = ["Sowy łowią myszy", "Żuraw śpi"]
ENGLISH = ["Owls hunt mice", "The crane sleeps"]
WORDS, TRANSLATION = " ".join(SENTENCES).lower(), " ".join(ENGLISH).lower()
PAIRS = list(zip(SENTENCES, ENGLISH, strict=True))
DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


def by_token(line, between="\n", start=""):
    """`line` has the fields `number` and `word`."""
    sentences = (
        "".join(line.format(number=n, word=word) + "\n" for n, word in enumerate(each.split(), 1)) for each in SENTENCES
    )
    return start + between.join(sentences)


def elan(*tiers):
    """Each tier is its attributes and its annotations."""
    value = "<ANNOTATION><REF_ANNOTATION>\n<ANNOTATION_VALUE>{}</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION>\n"
    body = "".join(f"<TIER {attributes}>\n{''.join(map(value.format, texts))}</TIER>\n" for attributes, texts in tiers)
    header = '<HEADER><PROPERTY NAME="a">no</PROPERTY></HEADER>'
    return f"{DECLARATION}<ANNOTATION_DOCUMENT>\n{header}\n{body}</ANNOTATION_DOCUMENT>\n"


def flex(sentence, english):
    morph = '<morphemes><morph><item type="txt" lang="pl">no</item></morph></morphemes>'
    words = "".join(f'<word><item type="txt" lang="pl">{word}</item>{morph}</word>\n' for word in sentence.split())
    gloss = f'<item type="gls" lang="en">{english}</item>'
    return f'<phrase><item type="segnum" lang="en">1</item><words>{words}</words>{gloss}</phrase>\n'


def textgrid(label, start):
    tiers = {
        "phones": ["s", "o"],
        "Ala - words": [SENTENCES[0].replace(" ", "\n", 1), "", "sil"],
        "Ola - words": ['""Żuraw"" <noise> śpi'],
        "translation": ENGLISH,
    }
    parts = (start.format(name) + "".join(map(label.format, texts)) for name, texts in tiers.items())
    return 'File type = "ooTextFile"\nObject class = "TextGrid"\n\n0\n9\n<exists>\n4\n' + "".join(parts)


ELAN = elan(
    ('TIER_ID="ref@A" LINGUISTIC_TYPE_REF="a"', ["tale.001", "tale.002"]),
    ('TIER_ID="ft@A" PARENT_REF="ref@A"', ENGLISH[:1]),
    ('TIER_ID="tx@A" PARENT_REF="ref@A"', SENTENCES[:1]),
    ('TIER_ID="mb@A" PARENT_REF="tx@A"', ["sow", "-y"]),
    ('TIER_ID="tx@B"', SENTENCES[1:]),
    ('TIER_ID="ft@B" PARENT_REF="tx@B"', ENGLISH[1:]),
)
FLEX = (
    f'{DECLARATION}<document version="2"><interlinear-text><item type="title" lang="en">No</item>\n'
    f"<phrases>{''.join(flex(*pair) for pair in PAIRS)}</phrases>\n"
    "</interlinear-text></document>\n"
)
LIFT_ENTRY = (
    '<entry><lexical-unit><form lang="pl"><text>{}</text></form></lexical-unit>\n'
    '<sense><gloss lang="en"><text>no</text></gloss>'
    '<example><form lang="pl"><text>nie <span>nie</span></text></form></example></sense></entry>\n'
)
LIFT = f'{DECLARATION}<lift version="0.13">\n{"".join(map(LIFT_ENTRY.format, WORDS.split()))}</lift>\n'
TEI = """<!-- <no> -->
<tei:TEI xmlns:tei="http://www.tei-c.org/ns/1.0"><teiHeader><title>No</title><p>no</p></teiHeader>
<text><body><head>So<note><p>Owls hunt mice</p><p>The crane sleeps</p></note><hi>wy</hi></head><p>ło-
  <lb break="no"/>wią <choice><sic>no</sic><corr>myszy</corr></choice><del>no</del></p><fw>No</fw>
<sp><speaker>No</speaker><l><w lemma="no">Żuraw</w><w>śpi</w></l></sp></body></text></tei:TEI>
"""
TMX_UNIT = (
    '<tu><note>no</note><tuv xml:lang="PL"><seg><bpt i="1">&lt;b&gt;</bpt>{}<ept i="1">&lt;/b&gt;</ept></seg></tuv>\n'
    '<tuv lang="en"><seg>{}</seg></tuv></tu>\n'
)
TMX_BODY = "".join(TMX_UNIT.format(*pair) for pair in PAIRS)
TMX = f'{DECLARATION}<!DOCTYPE tmx SYSTEM "tmx14.dtd">\n<tmx><body>{TMX_BODY}</body></tmx>\n'
USFM = r"""\id JOB No
\h No
\toc1 No
\c 1
\s1 Sowy
\r (No 2:1)
\p
\v 1-2 \zaln-s |x-lemma="no"\*\w ło|no\w*\zaln-e\*wią\f + \fr 1:1 \ft Owls hunt \+nd mice\+nd*\f*
\q2 \wj \+w myszy|lemma="no" strong="H1"\+w*\wj*\x - \xo 1:1 \xt No 3:4\x* \v 3a Żuraw~śpi \fig No|src="no.png"\fig*
\fe a \ft The crane
sleeps\fe*
\rem no
"""
CHAT = """@UTF8
@Begin
@Participants:\tCHI Target_Child,
\tMOT Mother
*MOT:\t&-um <So:wy ło(wią)> [!] (.) xxx
\tmyszy@s:pol [=! no] +... \x150_900\x15
%mor:\tn|no
%eng:\tOwls hunt mice
*CHI:\t&=laughs 0no Żuraw śpi [: no] [* m] ? \x15900_1000\x15
%eng:\tThe crane sleeps
@End
"""
LONG_TEXTGRID = textgrid(
    '  intervals [1]:\n    xmin = 0\n    text = "{}"\n', 'item [1]:\n  class = "IntervalTier"\n  name = "{}"\n'
)
SHORT_TEXTGRID = textgrid('0\n1\n"{}"\n', '"IntervalTier"\n"{}"\n0\n9\n2\n')
ELAN_EXPORT = "".join(
    f"{tier}\t\t00:00:01.000\t1.0\t00:00:02.500\t2.5\t{text}\n"
    for tier, texts in (("ft", ENGLISH), ("tx", SENTENCES))
    for text in texts
)
ROLLING = """WEBVTT

00:00.000 --> 00:01.000 align:start
{space}
Sowy<00:00.300><c> łowią</c>

00:01.000 --> 00:01.010
Sowy łowią
{space}

00:01.010 --> 00:02.000
Sowy{space}{space}łowią
myszy

00:02.000 --> 00:03.000
myszy
Żuraw<00:02.300><c> śpi</c>
""".format(space=" ")
GUTENBERG = """The Project Gutenberg eBook of No

*** START OF THIS PROJECT GUTENBERG EBOOK NO
NO ***
{}
*** END OF THIS PROJECT GUTENBERG EBOOK NO ***
No.
"""
RECORDS = [{"id": number, "text": sentence, "english": english} for number, (sentence, english) in enumerate(PAIRS)]


def as_json(value, indent=1):
    return json.dumps(value, indent=indent, ensure_ascii=False) + "\n"


FILES = {
    "elan.eaf": ELAN,
    "flex.flextext": FLEX,
    "lexicon.lift": LIFT,
    "tei.xml": DECLARATION + TEI,
    "undeclared-tei": TEI,
    "book.sfm": USFM,
    "talk.cha": CHAT,
    "long.TextGrid": LONG_TEXTGRID,
    "short": SHORT_TEXTGRID,
    "export.txt": ELAN_EXPORT,
    "export.csv": ELAN_EXPORT.replace("\t", ";").replace(".", ","),
    "comments.tsv": by_token("{number}\t{word}\tO\tO", start="#\tno\tno\tno\n"),
    "hashtags": by_token("#{word}\tO"),
    "cwb": '<?xml version="1.0"?>\n' + by_token("{word}\tn\tno", "<g/>\n</s>\n<s>\n", '<text id="no">\n<s>\n'),
    "sketch.txt": by_token("{word}\tno-n\tk1", "</s>\n<s>\n", '<doc id="1">\n<s>\n') + "</s>\n</doc>\n",
    "bare.vert": by_token("{word}", "<p>\n", '<doc id="1">\n'),
    "ner.txt": by_token("{word} NN B-NP O", start="-DOCSTART- -X- -X- O\n\n"),
    "tags-first.txt": by_token("O\t{word}"),
    "tagger.tsv": by_token("{word}\tNN\tno", between=""),
    "named.txt": by_token("no\t{word}\tNOUN", start="lemma\tword\ttag\n"),
    "conll09.txt": by_token("{number}\t{word}\tno\t7"),
    "plus.conllup": by_token("{number}\tNOUN\t{word}", start="# global.columns = ID UPOS FORM\n# text = no\n"),
    "rolling.vtt": ROLLING,
    "books.txt": "".join(map(GUTENBERG.format, SENTENCES)),
    "verses.txt": "\n\n" + "\n<range>\n<range>\n<range>\n".join(SENTENCES) + "\n",
    "wiki_00": '<doc id="1" title="No">\n{} formula_1\n{} codice_22.\n</doc>\n'.format(*SENTENCES),
    "array.json": as_json(RECORDS),
    "one-line.txt": as_json(RECORDS, None),
    "texts.json": as_json(SENTENCES),
    "wrapped.json": as_json({"version": 1, "data": RECORDS}, None),
    "by-id.json": as_json(dict(enumerate(RECORDS))),
    "columns.json": as_json({"text": dict(enumerate(SENTENCES)), "id": {0: 5, 1: 6}}),
    "one-after-another": "".join(map(as_json, RECORDS)),
    "counter": as_json(dict.fromkeys(WORDS.split(), 1), None),
    "pairs.json": as_json([[word, 1] for word in WORDS.split()]),
    "chat.jsonl": as_json({"messages": [{"role": "no", "content": sentence} for sentence in SENTENCES]}, None),
    "cells.tsv": 'id\ttext\tnote\n1\t"Sowy\n""łowią""\n\nmyszy"\t"no\nno"\n2\t"Żuraw\tśpi"\tno\n',
    "header.tsv": '"first\nno"\ttext\n"no\nno"\t"Sowy łowią\nmyszy"\nno\tŻuraw śpi\n',
    "header.csv": '"first,\nno",text\n"no\nno","Sowy łowią\nmyszy"\nno,Żuraw śpi\n',
    "headless.tsv": '7\t"Sowy łowią\nmyszy"\n9\tŻuraw śpi\n',
    "unclosed.tsv": 'id\ttext\tnote\n1\t"Sowy łowią\tno\n2\tmyszy"\tno\n3\t"Żuraw śpi\tno\n',
}
"""Each gives WORDS, and nothing else. `no` stands wherever nothing may be read."""
