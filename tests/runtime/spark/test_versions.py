import pytest

from paramorph_spark.errors import InputError
from paramorph_spark.runtime.spark.versions import check_java, check_spark


@pytest.mark.parametrize(
    ("spark", "java"), [("3.5.1-amzn-0", "1.8"), ("3.5.0", "17"), ("4.0.0", "21"), ("4.9.0", "17")]
)
def test_supported_versions_pass(spark, java):
    assert (check_spark(spark), check_java(java, spark)) == (None, None)


@pytest.mark.parametrize("spark", ["3.4.4", "5.0.0.dev1"])
def test_another_spark_is_refused_in_a_sentence(spark):
    with pytest.raises(InputError, match=r"use Spark 3\.5 to 4\.x"):
        check_spark(spark)


@pytest.mark.parametrize(("spark", "java"), [("3.5.1", "21"), ("4.0.0", "11"), ("4.1.0", "25")])
def test_so_is_another_java(spark, java):
    with pytest.raises(InputError, match=f"runs on Java {java};"):
        check_java(java, spark)
