"""The files that linguists have give their words, and none of their markup."""

import gzip
import io
import json
import random
import tracemalloc
import zipfile
from collections import Counter

import pandas as pd
import pytest

from paramorph_spark.errors import InputError
from paramorph_spark.inputs import records
from paramorph_spark.inputs.detection import detect_format
from paramorph_spark.inputs.files import InputFile
from paramorph_spark.inputs.formats import json as json_format
from paramorph_spark.inputs.frames import as_frame
from paramorph_spark.inputs.report import ReadingReport
from paramorph_spark.pipeline.run import Input
from paramorph_spark.settings import CountSettings
from tests.counted import Counted, count, words, write
from tests.inputs.annotated import DECLARATION, ENGLISH, FILES, SENTENCES, TMX, TRANSLATION, WORDS, elan


@pytest.mark.parametrize("name", FILES)
def test_only_the_words_are_read_however_the_file_was_saved(read, name):
    content = FILES[name]
    for saved, flags in [
        (content.encode(), {}),
        (content.replace("\n", "\r\n").encode("utf-16"), {}),
        (gzip.compress(content.replace("\n", "\r").encode("utf-8-sig")), {}),
        (content.encode("iso8859-2"), {"encoding": "iso8859-2"}),
    ]:
        found = read(saved, name, **flags)
        assert (found, found.warnings) == ({"und": words(WORDS)}, "")


@pytest.mark.parametrize(
    ("name", "chosen", "other", "given"),
    [
        ("elan.eaf", "tiers tx@A, tx@B", "ft@B", "ft"),
        ("elan.eaf", "tiers tx@A, tx@B", "ft@A", "ft@A,ft@B"),
        ("flex.flextext", "tier word-txt-pl", "phrase-gls-en", "gls"),
        ("tei.xml", "tier text", "note", "note"),
        ("book.sfm", "tier text", "notes", "notes"),
        ("talk.cha", "tiers *MOT, *CHI", "%eng", "%eng"),
        ("short", "tiers Ala - words, Ola - words", "translation", "Translation"),
        ("export.txt", "tier tx", "ft", "ft"),
        ("array.json", "text in text", "english", "english"),
    ],
)
def test_a_run_names_the_tier_that_it_read_and_the_others(read, name, chosen, other, given):
    said, _, others = read(FILES[name], name).input.readings[0].partition(" (--text-column also takes ")
    assert said.endswith(chosen) and other in others
    assert read(FILES[name], name, text_column=given) == {"und": words(TRANSLATION)}
    with pytest.raises(InputError, match=f"has no (tier|column) absent; give one of .*{other}"):
        read(FILES[name], name, text_column="absent")


@pytest.mark.parametrize(("name", "given"), [("sketch.txt", "2"), ("named.txt", "LEMMA"), ("conll09.txt", "3")])
def test_another_column_of_tokens(read, name, given):
    assert read(FILES[name], name, text_column=given)["und"]["no"] == len(WORDS.split())


@pytest.mark.parametrize(
    ("tiers", "is_a_guess"),
    [
        (
            ['TIER_ID="A_phrase-gls-en" PARTICIPANT="A"', 'TIER_ID="A_phrase-txt-pl"', 'TIER_ID="B_phrase-txt-pl"'],
            False,
        ),
        (['TIER_ID="FreeTranslation"', 'TIER_ID="Transcription-A"', 'TIER_ID="Transcription-B"'], False),
        (
            ['TIER_ID="x" PARENT_REF="Ala"', *(f'TIER_ID="{name}" LINGUISTIC_TYPE_REF="z"' for name in ("Ala", "Ola"))],
            True,
        ),
    ],
)
def test_each_speakers_transcription_is_found(read, tiers, is_a_guess):
    found = read(elan(*zip(tiers, [ENGLISH, SENTENCES[:1], SENTENCES[1:]], strict=True)))
    assert (found["und"], "do not say which hold the text" in found.warnings) == (words(WORDS), is_a_guess)


def test_a_speaker_who_comes_late_in_a_long_file_is_read(read, monkeypatch):
    monkeypatch.setattr(records, "BATCH_ROWS", 1)
    for name in ("talk.cha", "elan.eaf"):
        assert read(FILES[name], name) == {"und": words(WORDS)}


@pytest.mark.parametrize("name", ["flex.flextext", "talk.cha", "ner.txt", "plus.conllup", "sketch.txt"])
def test_a_sentence_is_a_document(read, name):
    twice_in_one = FILES[name].replace("myszy", "Sowy").replace("Żuraw", "Sowy")
    assert read(twice_in_one, name, count_by="documents")["und"]["sowy"] == 2


def test_each_language_of_a_tmx_or_cldf_file_has_its_own_text(read, tmp_path):
    assert (
        read(TMX) == read(TMX.replace("\n", "\r\n").encode("utf-16")) == {"pl": words(WORDS), "en": words(TRANSLATION)}
    )
    forms = "ID,Language_ID,Parameter_ID,Value,Form\n1,poli1260,owl,no,sowa\n2,stan1293,owl,no,owl\n"
    files = {"forms.csv": forms, "languages.csv": "ID,Name\nno,no\n", "Wordlist-metadata.json": '{\n"no": "no"}'}
    assert count(write(tmp_path / "cldf", files)) == {"poli1260": {"sowa": 1}, "stan1293": {"owl": 1}}
    assert read(forms.replace("_ID", " Id"), "a.csv").keys() == {"poli1260", "stan1293"}
    assert read("text,language_id\nowls fly,7\n", "a.csv") == {"und": words("owls fly")}


@pytest.mark.parametrize(
    "content",
    [
        FILES["tei.xml"].replace("UTF-8", "ISO-8859-2"),
        FILES["book.sfm"].replace("\\h No", "\\ide ISO-8859-2"),
    ],
)
def test_a_file_may_name_its_encoding_and_be_saved_again_in_another(read, content):
    for encoding in ("iso8859-2", "utf-8", "utf-16"):
        assert read(content.encode(encoding)) == {"und": words(WORDS)}


def zipped(files):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


VOICE = "client_id\tpath\tsentence\n" + "".join(f"no\tno.mp3\t{sentence}\n" for sentence in SENTENCES)
DICTIONARY = "8\nsowy/{0}\nłowią\nmyszy/{0}\nżuraw\nśpi po:no\nno/{1}\nnie/{2}\n"
FOLDERS = {
    "bible": {"18-JOB.usfm": FILES["book.sfm"], "copr.htm": "<html>no", "keys.asc": "no", "a.css": "no {}"},
    "session": {"a.eaf": FILES["elan.eaf"], "a.pfsx": "<?xml no", "a.WAV": b"RIFF\0\0\0\0", "b.jpg": b"\xff\xd8\0"},
    "voice": {"pl/validated.tsv": VOICE, "pl/train.tsv": VOICE, "pl/clip_durations.tsv": "clip\tms\nno.mp3\t9\n"},
    "only a split": {"train.tsv": VOICE},
    **{
        f"hunspell {number}": {
            "pl.aff": f"SET {name}\n{rules}\nFORBIDDENWORD {forbidden}\nNEEDAFFIX {bound}\n",
            "pl.dic": DICTIONARY.format(*flags).encode(encoding),
        }
        for number, (name, encoding, rules, forbidden, bound, flags) in enumerate(
            [
                ("ISO8859-2", "iso8859-2", "", "!", "X", ["AB", "A!", "XB"]),
                ("microsoft-cp1250", "cp1250", "FLAG long", "Ab", "Xx", ["aAbb", "aaAb", "Xx"]),
                ("UTF-8", "utf-8", "FLAG num", "1", "22", ["11,2", "3,1", "22"]),
                ("UTF-8", "utf-8", "AF 3\nAF AB\nAF A! # 2\nAF X", "!", "X", ["1", "2", "3"]),
            ]
        )
    },
}


@pytest.mark.parametrize("name", FOLDERS)
def test_what_comes_along_with_a_corpus_is_passed_over(tmp_path, read, name):
    for found in (count(write(tmp_path / "folder", FOLDERS[name])), read(zipped(FOLDERS[name]), "a.zip")):
        assert (found, found.warnings) == ({"und": words(WORDS)}, "")
        is_counted = any("and 1 more: passed over, since it is sound" in reading for reading in found.input.readings)
        assert is_counted == (name == "session")


@pytest.mark.parametrize(("name", "separator"), [("list.tsv", "\t"), ("list.txt", "\t"), ("list.csv", ";")])
def test_a_missing_count_is_one(read, name, separator):
    found = read("# a note\nsowy\nłowią\t700\nmyszy\t\nżuraw\nśpi\nTotal\t700".replace("\t", separator), name)
    assert found["und"] == words(WORDS) + Counter({"łowią": 699}) and "have no count" in found.warnings


def test_a_path_leads_through_a_list_of_records_in_any_table(read):
    rows = [{"turns": [{"said": {"line": sentence}} for sentence in SENTENCES]}, {"turns": None}]
    flags, expected = {"text_column": "turns.said.line"}, {"und": words(WORDS)}
    assert read("\n".join(map(json.dumps, rows)), **flags) == read(pd.DataFrame(rows).to_parquet(), **flags) == expected
    assert Counted(Input(frame=as_frame(pd.DataFrame(rows))), **flags) == expected


def test_a_path_leads_through_a_list_of_records_on_spark(spark):
    frame = spark.createDataFrame([([(each,) for each in SENTENCES],)], "messages array<struct<content: string>>")
    assert Counted(Input(frame=frame), "spark") == {"und": words(WORDS)}


def test_a_vocabularys_ids_are_no_counts(read):
    found = read(json.dumps({word: number for number, word in enumerate(WORDS.split())}), "vocab.json")
    assert found["und"] == words(WORDS) and "ids" in found.warnings


def test_captions_that_only_repeat_themselves_are_not_rolling(read):
    cues = "".join(f"{n}\n00:00:0{n},000 --> 00:00:0{n},900\nHej\n\n" for n in range(3))
    assert read(cues) == {"und": {"hej": 3}}


def texts_of(content, name, **flags):
    """What a file's reader gives before it ends or fails, and the error."""
    texts = []
    try:
        file = InputFile(name, io.BytesIO(content), CountSettings(**flags), ReadingReport())
        for batch in detect_format(file).read(file):
            texts += batch.texts.to_pylist()
    except InputError as error:
        assert name in str(error)
        return texts, error
    return texts, None


@pytest.mark.parametrize(("name", "content"), [*FILES.items(), ("memory.tmx", TMX)], ids=lambda value: value[:20])
def test_a_damaged_file_gives_its_sound_part_or_a_clear_error(name, content):
    chance, whole = random.Random(name), content.encode()
    sound = set(" ".join(texts_of(whole, name)[0]).split())
    for _ in range(25):
        start, end = sorted(chance.choices(range(len(whole)), k=2))
        noise = bytes(chance.choices(b'<>"\\[]{}\t\n&|*\0\xff 1a', k=chance.randint(0, 3)))
        for damaged in (whole[:start] + noise + whole[end:], whole[:end] + whole[start:]):
            texts_of(damaged, name, on_error=chance.choice(["fail", "skip"]))
    # Cut off in its last line, a file keeps its format, and its first word.
    texts, _ = texts_of(whole[: -chance.randint(2, 6)], name, on_error="skip")
    is_one_value = name in ("wrapped.json", "by-id.json", "columns.json", "counter", "chat.jsonl")
    assert is_one_value or {"Sowy", "sowy", '"Sowy', "#Sowy"} & sound & set(" ".join(texts).split())


@pytest.mark.parametrize("name", ["elan.eaf", "flex.flextext", "lexicon.lift", "tei.xml", "array.json", "texts.json"])
def test_xml_or_json_that_is_cut_off_anywhere_is_an_error_after_its_whole_records(name):
    whole = FILES[name].encode().rstrip()
    sound = texts_of(whole, name)[0]
    for end in range(len(whole) // 2, len(whole), 7):
        texts, error = texts_of(whole[:end], name)
        assert error and texts == sound[: len(texts)]


def test_json_is_streamed_as_python_parses_it_whole():
    chance = random.Random(0)
    values = [12345, -1.5e-7, 'a\\"]é\U0001f989', None, True, [], {"a": [1, {"b": "}"}]}, float("-inf")]
    for _ in range(200):
        items = chance.choices(values, k=chance.randint(0, 5))
        text, size = json.dumps(items, indent=chance.choice([None, 1])), chance.randint(1, 9)
        file = InputFile("a", io.BytesIO(b""), CountSettings(), ReadingReport())
        file.text_blocks = (text[start : start + size].encode() for start in range(0, len(text), size)).__iter__
        assert [value for value, _ in json_format._Values(file)] == items


LAUGHS = "".join(f'<!ENTITY a{n + 1} "{f"&a{n};" * 10}">' for n in range(12))


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (
            f'{DECLARATION}<!DOCTYPE TEI [<!ENTITY a0 "no">{LAUGHS}]><TEI><text>&a12;</text></TEI>',
            "declares the entity",
        ),
        ('<!DOCTYPE tmx [<!ENTITY a SYSTEM "secret.txt">]><tmx><seg>&a;</seg></tmx>', "declares the entity"),
        ('<!DOCTYPE lift [<!ENTITY % a SYSTEM "secret.txt">%a;]><lift/>', "declares the entity"),
        ("<TEI><text>" + "<p>" * 3_000_000, "nests over 200 elements"),
        ("[" * 3_000_000, "nests too deep"),
    ],
    ids=range(5),
)
def test_what_would_take_all_memory_is_refused_in_little(content, said):
    content = content.encode()
    tracemalloc.start()
    texts, error = texts_of(content, "a.json" if content[:1] == b"[" else "a.xml")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert not texts and said in str(error) and peak < 8 << 20


def test_a_dtd_is_not_fetched(tmp_path):
    document = f'<!DOCTYPE TEI SYSTEM "{tmp_path}/a.dtd"><TEI><text>caf&eacute; &own;</text></TEI>'
    assert "secret" not in (
        found := count(write(tmp_path, {"a.dtd": '<!ENTITY own "secret">', "a": document}) / "a")["und"]
    )
    assert found["café"] == 1
