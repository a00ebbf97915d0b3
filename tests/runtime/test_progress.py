from paramorph_spark.runtime.progress import Progress


def test_a_pipe_gets_progress_by_time_and_ever_more_seldom(capsys):
    now = 0
    with Progress(clock=lambda: now).stage("refining") as show:
        for now in range(3000):
            show(f"second {now}")
    *lines, last = capsys.readouterr().err.splitlines()
    assert lines == [f"refining: second {second}" for second in (0, 15, 30, 60, 120, 240, 480, 960, 1860, 2760)]
    assert last == "refining: done in 2999.0 s"
