"""Spark against the local engine, which tests/ranking/local holds against brute force. Equal means to the last bit."""

from collections import Counter

import pytest
from chispa import assert_df_equality

from paramorph_spark.model.prior import cost_of_one
from paramorph_spark.ranking import top_n
from paramorph_spark.ranking.local.engine import rank_lexicons
from paramorph_spark.ranking.proof import Budget
from paramorph_spark.ranking.spark import engine, stems
from paramorph_spark.ranking.spark.candidates import (
    branching_candidates,
    find_alphabets,
    find_inventories,
    stem_suffix_candidates,
)
from paramorph_spark.settings.method import MethodSettings
from tests import oracle
from tests.ranking.lexicons import SMALL, many_suffixes

LEXICONS = SMALL | {"many": many_suffixes(0)}


def frame_of(spark, lexicons):
    rows = [(language, word) for language, words in lexicons.items() for word in words]
    return spark.createDataFrame(rows, "language string, word string")


def on_both_engines(spark, lexicons, **settings):
    rankings = engine.rank_subhypotheses(frame_of(spark, lexicons), MethodSettings(**settings))
    assert rankings == rank_lexicons(lexicons, MethodSettings(**settings))
    return rankings


def test_candidates_are_all_cuts_with_a_long_enough_stem(spark):
    lexicon = frame_of(spark, {"x": ["of", "kotą"]})
    expected = spark.createDataFrame([("x", "kot", "ą"), ("x", "kotą", "")], ["language", "stem", "suffix"])
    assert_df_equality(stem_suffix_candidates(lexicon, min_stem_length=3), expected, ignore_nullable=True)


def test_only_the_candidates_of_stems_with_two_continuations_are_kept(spark):
    lexicons = {"x": oracle.random_words(2, stems=40), "y": ["kot", "kotą", "kop", "psa"]}
    cuts = {(name, word[:at], word[at:]) for name, words in lexicons.items() for word in words for at in range(2, 99)}
    continuations = Counter(cut[:2] for cut in cuts if len(cut[1]) >= 2)
    found = branching_candidates(frame_of(spark, lexicons), 3, min_stem_length=2).drop("start").collect()
    assert sorted(map(tuple, found)) == sorted(cut for cut in cuts if continuations[cut[:2]] > 1)


def test_proven_rankings_are_the_local_engines(spark):
    rankings = on_both_engines(spark, LEXICONS, search="exact", top_n=12, min_stem_length=2, prior="rissanen")
    assert all(ranking.proven for ranking in rankings.values())
    assert len(rankings["many"].subhypotheses) == 12


def test_so_are_unproven_ones_however_the_data_is_partitioned(spark, monkeypatch):
    monkeypatch.setattr(top_n, "budget_for", lambda *_: Budget(nodes=100, work=5000, rounds=5))
    monkeypatch.setattr(engine, "LETTERS_A_PARTITION", 100)
    monkeypatch.setattr(stems, "_MOST_BROADCAST_SUFFIXES", 0)
    spark.conf.set("spark.sql.shuffle.partitions", 5)
    try:
        rankings = on_both_engines(spark, LEXICONS, top_n=5, min_stem_length=1)
    finally:
        spark.conf.set("spark.sql.shuffle.partitions", 2)
    assert 5 < sum(ranking.proven for ranking in rankings.values()) < len(rankings) - 5


def test_lexicons_with_no_candidates(spark):
    assert on_both_engines(spark, {"x": ["a"], "y": ["word"]})["y"].subhypotheses == []


@pytest.mark.slow
def test_real_lexicons(spark):
    wordfreq = pytest.importorskip("wordfreq")
    rankings = on_both_engines(spark, {name: wordfreq.top_n_list(name, 20_000) for name in ("de", "pl", "ko", "ar")})
    assert {ranking.proven for ranking in rankings.values()} == {True, False}


def test_one_language_is_shared_among_tasks_and_each_anchor_is_in_one(spark):
    lexicon = frame_of(spark, {"x": oracle.random_words(1, stems=60)})
    candidates = branching_candidates(lexicon, 3, min_stem_length=1)
    inventories = find_inventories(candidates, find_alphabets(lexicon))
    table = stems.stem_table(candidates, inventories, cost_of_one("inverse-square"), partitions=3)
    places = table.selectExpr("spark_partition_id() AS task", "explode(anchors) AS anchor").distinct().collect()
    assert {row.task for row in places} == {0, 1, 2}
    assert len({row.anchor for row in places}) == len(places)


def test_more_languages_take_no_more_jobs(spark):
    def jobs(copies):
        spark.sparkContext.setJobGroup(f"copies {copies}", "")
        on_both_engines(spark, {f"c{copy}": SMALL["l7"] for copy in range(copies)}, top_n=3)
        return len(spark.sparkContext.statusTracker().getJobIdsForGroup(f"copies {copies}"))

    assert 0 < jobs(1) == jobs(30)
