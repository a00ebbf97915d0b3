import hashlib
import json

import paramorph_spark
from paramorph_spark.lexemes.pair_evidence import PAIRS
from tests.samples import VERBS


def test_the_manifest_names_the_scorers_and_a_language_of_other_ones_is_kept_with_a_warning(paramorph, tmp_path):
    words, out = tmp_path / "words.txt", tmp_path / "out"
    words.write_text(" ".join(verb + ending for verb in VERBS.split() for ending in ("", "s", "ed")))
    command = "learn", f"en={words}", "--out", out, "--engine", "local"
    paramorph(*command)
    model = paramorph_spark.load(out)
    assert model.manifest["scorers"]["pairs"] == hashlib.sha256(PAIRS.file.read_text().encode()).hexdigest()[:16]
    assert ((model.words["confidence"] == 1) == (model.words["word"] == model.words["lexeme"])).all()
    assert "other scorers" not in paramorph(*command)[2]

    (out / "en/manifest.json").write_text(json.dumps(model.manifest | {"scorers": {"pairs": "0" * 16}}))
    status, table, said = paramorph(*command)
    assert (status, table.split()[-1]) == (0, "kept") and "en: kept, though other scorers" in said
    paramorph(*command, "--overwrite")
    assert paramorph_spark.load(out).manifest["scorers"] == model.manifest["scorers"]
