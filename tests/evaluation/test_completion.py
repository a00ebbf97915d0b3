import json
import random
from itertools import permutations

import pytest

from paramorph_spark.evaluation.completion import CompletionEvaluation, TableEntry
from tests.made import write_dataset
from tests.tables.language import analysis, roots, verb

GOLD = "walk\twalked\tV;PST\nwalk\twalked\tV.PTCP\nwalk\twalks\tV;3\nburn\tburnt\tV;PST\nburn\tburned\tV;PST\n"


def evaluated(paramorph, folder, target, gold, *flags):
    for name, text in (("target", target), ("gold", gold)):
        (folder / name).write_text(text, encoding="utf-8")
    return paramorph("evaluate", folder / "target", "--gold", folder / "gold", "--metric", "completion", *flags)


@pytest.mark.parametrize("seed", range(20))
def test_the_score_is_the_best_of_all_matchings(seed):
    chance = random.Random(seed)

    def random_cells(most_forms):
        return [
            {
                lemma: set(chance.sample("abc", chance.randint(1, most_forms)))
                for lemma in ["x", *chance.sample("yz", 1)]
            }
            for _ in range(chance.randint(1, 4))
        ]

    def entries(cells):
        return [
            TableEntry(lemma, form, str(n)) for n, cell in enumerate(cells) for lemma in cell for form in cell[lemma]
        ]

    gold = random_cells(2)
    predicted = [{k: v for k, v in cell.items() if any(k in own for own in gold)} for cell in random_cells(1)]
    sides = [[cell for n, cell in enumerate(cells) if cell not in cells[:n]] for cells in (gold, predicted)]
    size = max(map(len, sides))
    best = max(
        sum(
            sum(bool(cell[k] & own.get(k, set())) for k in cell) / len(cell)
            for cell, own in zip(sides[0], order, strict=False)
        )
        for order in permutations(sides[1] + [{}] * (size - len(sides[1])))
    )
    assert CompletionEvaluation(entries(gold), entries(predicted)).scores()["accuracy"] == pytest.approx(
        100 * best / size
    )


def test_another_tools_tables_are_scored_and_their_errors_listed(paramorph, tmp_path):
    target = "form,cell,lemma\nwalked,0,walk\nburned,0,burn\nwalkes,1,walk\n"
    printed = evaluated(paramorph, tmp_path, target, GOLD)[1]
    assert printed.startswith("completion: accuracy 33.33  gold_cells 3  predicted_cells 2\njudged 2 of 2 gold words")
    wrong = evaluated(
        paramorph, tmp_path, "walk\twalked\t0\nburn\tburnen\t0\n", GOLD.replace("V.PTCP", "V;PST"), "--errors", 1
    )
    assert "burnen / burned" in wrong[1]


def test_a_dataset_inflects_the_golds_lemmas(paramorph, tmp_path):
    dataset, tables = write_dataset(tmp_path / "out", "xx", analysis()), map(verb, roots()[400:])
    rows = (f"{table['infinitive']}\t{form}\t{cell}\n" for table in tables for cell, form in table.items())
    (gold := tmp_path / "gold").write_text("".join(rows), encoding="utf-8")
    scores = json.loads(paramorph("evaluate", dataset, "--gold", gold, "--metric", "completion", "--json")[1])
    assert (scores["accuracy"], scores["predicted_cells"], scores["judged_words"]) == (100, 5, 20)


@pytest.mark.parametrize(
    ("gold", "flags", "remedy"),
    [
        ("walked\twalk\n", (), "lemma<tab>form<tab>cell"),
        ("", (), "lemma<tab>form<tab>cell"),
        (GOLD + "talk\t\tV;PST\n", (), "line 6"),
        ("gehen\tging\tV;PST\n", (), "inflects no lemma"),
        (GOLD, ("--by", "stem"), "leave --by out"),
    ],
)
def test_unusable_gold_is_refused(paramorph, tmp_path, gold, flags, remedy):
    status, _, said = evaluated(paramorph, tmp_path, GOLD, gold, *flags)
    assert status == 2 and remedy in said


def test_the_tasks_baseline_has_its_published_score(paramorph, data):
    target, gold = (data / f"completion/Swedish.{name}.tsv" for name in ("baseline", "gold"))
    if not target.exists():
        pytest.skip("needs the output of the task's baseline")
    assert "accuracy 40.93" in paramorph("evaluate", target, "--gold", gold, "--metric", "completion")[1]
