"""The one flow: count, choose the lexicons, rank, count contexts, then refine and keep each language.

The command line, the Python API and Spark ML all come through here.
"""

import dataclasses
import os
from collections.abc import Sequence

from paramorph_spark.pipeline.destinations import Destination, Learned, Memory
from paramorph_spark.pipeline.engines import Placement
from paramorph_spark.pipeline.refinement import Refinement
from paramorph_spark.pipeline.roster import Outcome, Roster, kept_outcomes
from paramorph_spark.pipeline.run import Input, Run
from paramorph_spark.settings import CountSettings, Settings

__all__ = ["Outcome", "count", "learn"]


def learn(
    inputs: Sequence[str | os.PathLike[str]],
    out: str | os.PathLike[str],
    settings: Settings,
    *,
    master: str | None = None,
    overwrite: bool = False,
    refine_on: str = "driver",
    engine: str = "auto",
) -> list[Outcome]:
    """Learn every language of `inputs` that the folder `out` still lacks, as `paramorph learn` does.

    Args:
        inputs: Files, folders or globs; `LANG=PATH`; or `wordfreq:en,pl`.
        out: The dataset's folder.
        settings: How to read, count and learn.
        master: A Spark master or `sc://` address.
        overwrite: Replace results of other input or settings.
        refine_on: Where languages are refined: `driver` or `executors`.
        engine: `local`, `spark` or `auto`, as for `--engine`.

    Returns:
        How each language ended. One that fails does not stop the others.

    Raises:
        InputError: The input is unusable, or `out` holds other results.

    Example:
        >>> from pathlib import Path
        >>> from paramorph_spark.settings import Settings
        >>> _ = Path("text.txt").write_text("She walks. He walked. She talks. He talked.")
        >>> outcomes = learn(["text.txt"], "learned", Settings(language="en"))
        >>> [(outcome.language, outcome.status, outcome.words) for outcome in outcomes]
        [('en', 'done', 6)]
    """
    with Run(Input(paths=inputs), settings, Placement(engine, master, refine_on), out=out) as run:
        return _learn(run, run.open_folder(overwrite=overwrite))


def learn_in_memory(source: Input, settings: Settings, placement: Placement) -> dict[str, Learned]:
    """Learn every language, and write nothing. A language that fails is an error."""
    with Run(source, settings, placement, quiet=True) as run:
        _learn(run, memory := Memory())
    return dict(sorted(memory.languages.items()))


def _learn(run: Run[Settings], destination: Destination) -> list[Outcome]:
    if outcomes := run.outcomes_if_finished():
        return outcomes
    counts = run.count()
    finished = destination.survey(run.report.languages)
    missing = [language for language in run.report.languages if language not in finished]
    lessons = run.lessons(missing)

    with run.stage("lexicon"):
        lexicons, sizes, foreign, _ = run.choose_lexicons(counts, missing)
        roster = Roster(
            sizes, run.settings, kept_outcomes(finished), run.empty_outcomes(), strict=destination.is_strict
        )

    rankings = run.rank(lexicons, roster.sizes)
    roster.check_proofs(rankings)

    with run.contexts(counts, roster.sizes) as contexts:
        lexicons = contexts.with_vectors(lexicons) if contexts else lexicons

    with run.stage("refining") as show:
        manifests = run.manifests_of(roster.sizes, roster.outcomes)
        work = {
            name: Refinement(manifest, rankings.get(name), destination, foreign.get(name), lessons[name])
            for name, manifest in manifests.items()
        }
        for number, outcome in enumerate(run.engine.refine(lexicons, sizes, work), start=1):
            show(f"{outcome.language} {outcome.status}, {number} of {len(work)} languages")
            roster.settle(outcome)
    return roster.outcomes


def count(
    inputs: Sequence[str | os.PathLike[str]],
    out: str | os.PathLike[str],
    settings: CountSettings,
    *,
    master: str | None = None,
    overwrite: bool = False,
    engine: str = "auto",
) -> list[Outcome]:
    """Write the counts of every language of `inputs` that the folder `out` still lacks, as `paramorph count` does.

    Args:
        inputs: As for `learn`, and so are `master`, `overwrite` and `engine`.
        out: The folder of counts, which `learn` takes as an input.
        settings: How to read and count.

    Returns:
        How each language ended.

    Raises:
        InputError: The input is unusable, or `out` holds other results.

    Example:
        >>> from pathlib import Path
        >>> from paramorph_spark.settings import CountSettings
        >>> _ = Path("text.txt").write_text("She walks. He walked. She talks. He talked.")
        >>> outcomes = count(["text.txt"], "counts", CountSettings(language="en"))
        >>> [(outcome.language, outcome.status, outcome.words) for outcome in outcomes]
        [('en', 'done', 6)]
    """
    own = CountSettings(**{field.name: getattr(settings, field.name) for field in dataclasses.fields(CountSettings)})
    with Run(Input(paths=inputs), own, Placement(engine, master), out=out) as run:
        folder = run.open_folder(overwrite=overwrite)
        if outcomes := run.outcomes_if_finished():
            return outcomes
        counts = run.count()
        finished = folder.survey(run.report.languages)
        drafts = {language: folder.output.draft() for language in run.report.languages if language not in finished}
        with run.contexts(counts, drafts) as contexts:
            context_files = contexts.write(drafts) if contexts else {}
        with run.stage("writing"):
            files = counts.write(drafts)
        written = []
        for language, manifest in run.manifests_of(drafts, run.empty_outcomes()).items():
            draft, words = drafts[language], sum(files[language].values())
            tables = {"counts": files[language], "contexts": context_files.get(language)}
            written_tables = {name: own for name, own in tables.items() if own}
            folder.output.publish(draft, language, written_tables, manifest.to_json())
            written.append(Outcome(language, "done", words=words, cautions=tuple(manifest.cautions)))
    return sorted([*kept_outcomes(finished), *written, *run.empty_outcomes()], key=lambda outcome: outcome.language)
