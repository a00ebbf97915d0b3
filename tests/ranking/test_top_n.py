import pytest
from chispa import assert_df_equality

from paramorph_spark.ranking import top_n
from paramorph_spark.ranking.alphabet import find_alphabets
from paramorph_spark.ranking.candidates import group_by_stem, group_by_suffix, stem_suffix_candidates
from paramorph_spark.ranking.proof import Budget
from paramorph_spark.ranking.scores import Prior
from paramorph_spark.settings import Settings
from tests import oracle

LEXICONS = {f"l{seed}": oracle.random_words(seed, stems=8 + seed) for seed in range(25)} | {"one": ["word"]}


def rank(spark, lexicons, partitions=2, **settings):
    rows = [(language, word) for language, words in lexicons.items() for word in words]
    frame = spark.createDataFrame(rows, "language string, word string").repartition(partitions)
    return top_n.rank_subhypotheses(frame, Settings(**settings))


def assert_same(ranking, expected):
    assert [(sub.suffixes, sub.stem_count) for sub in ranking.subhypotheses] == [(x, len(m)) for _, x, m in expected]
    assert [sub.log_score for sub in ranking.subhypotheses] == pytest.approx([entry[0] for entry in expected], abs=1e-8)


def test_candidates_are_all_cuts_with_a_long_enough_stem(spark):
    lexicon = spark.createDataFrame([("x", "of"), ("x", "kotą")], "language string, word string")
    expected = spark.createDataFrame([("x", "kot", "ą"), ("x", "kotą", "")], ["language", "stem", "suffix"])
    assert_df_equality(stem_suffix_candidates(lexicon, min_stem_length=3), expected, ignore_nullable=True)


@pytest.mark.parametrize(("shortest", "n", "prior"), [(1, 3, "inverse-square"), (2, 12, "rissanen")])
def test_exact_equals_brute_force(spark, shortest, n, prior):
    rankings = rank(spark, LEXICONS, search="exact", top_n=n, min_stem_length=shortest, prior=prior)
    for language, words in LEXICONS.items():
        assert rankings[language].proven
        assert_same(rankings[language], oracle.all_subhypotheses(words, shortest, prior)[:n])


def test_auto_keeps_the_beams_result_when_the_budget_runs_out_whatever_the_partitions(spark, monkeypatch):
    beam = rank(spark, LEXICONS, search="beam", top_n=5)
    monkeypatch.setattr(top_n, "_budget", lambda *_: Budget(nodes=1, work=1, rounds=1))
    spark.conf.set("spark.sql.shuffle.partitions", 5)
    try:
        auto = rank(spark, LEXICONS, partitions=7, top_n=5)
    finally:
        spark.conf.set("spark.sql.shuffle.partitions", 2)
    unproven = [language for language in LEXICONS if not auto[language].proven]
    assert len(unproven) > 10
    assert all(auto[language] == beam[language] for language in unproven)


def test_one_language_is_shared_among_tasks(spark):
    words = [("x", word) for word in oracle.random_words(1, stems=60)]
    lexicon = spark.createDataFrame(words, "language string, word string").repartition("language").localCheckpoint()
    suffixes = group_by_suffix(stem_suffix_candidates(lexicon, min_stem_length=1))
    stems = group_by_stem(suffixes, find_alphabets(lexicon), Prior("inverse-square"))
    assert stems.selectExpr("spark_partition_id()").distinct().count() == 2


def test_more_languages_take_no_more_jobs(spark):
    def jobs(copies):
        spark.sparkContext.setJobGroup(f"copies {copies}", "")
        rankings = rank(spark, {f"c{copy}": LEXICONS["l7"] for copy in range(copies)}, top_n=3)
        assert len({repr(ranking) for ranking in rankings.values()}) == 1
        return len(spark.sparkContext.statusTracker().getJobIdsForGroup(f"copies {copies}"))

    assert 0 < jobs(1) == jobs(30)
