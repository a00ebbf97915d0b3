import logging
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from paramorph_spark import learn
from paramorph_spark.runtime.spark.presence import spark_is_given
from tests.samples import ENGLISH


def test_learning_in_a_worker_thread_leaves_the_callers_session_running(spark):
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(spark_is_given).result()
        model = pool.submit(learn, ENGLISH, search="beam", top_n=1, lexemes=False).result()
    assert (model.manifest["engine"], spark.range(3).count()) == ("spark", 3)


def test_the_jvms_output_goes_to_the_log(spark, caplog):
    with caplog.at_level(logging.DEBUG, "paramorph_spark"):
        spark._jvm.System.err.println("said by Java")
        spark.range(1).count()
    assert (logging.DEBUG, "said by Java") in [(record.levelno, record.message) for record in caplog.records]


@pytest.mark.parametrize(("variables", "given"), [({}, False), ({"PYSPARK_GATEWAY_PORT": "1"}, True)])
def test_asking_for_spark_imports_none(variables, given):
    code = (
        "import sys, paramorph_spark.runtime.spark.presence as p; print(p.spark_is_given(), 'pyspark' in sys.modules)"
    )
    said = subprocess.check_output([sys.executable, "-c", code], env=os.environ | variables, text=True)
    assert said.split() == [str(given), "False"]
