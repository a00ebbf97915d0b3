import json
from typing import Annotated, Literal

import typer

from paramorph_spark.cli.options import Gold, Language
from paramorph_spark.errors import InputError


def evaluate(
    target: Annotated[str, typer.Argument(metavar="DIR", help="A dataset, or a file of another tool's output.")],
    gold: Gold,
    metric: Annotated[
        Literal[
            "relations", "lemmas", "lemmas-by-word", "clusters", "accuracy", "suffixes", "boundaries", "completion"
        ],
        typer.Option(help="The measure."),
    ] = "relations",
    by: Annotated[Literal["stem", "base", "lexeme", "suffix"] | None, typer.Option(help="The column judged.")] = None,
    language: Language = None,
    errors: Annotated[int, typer.Option(min=0, help="List this many of the commonest kinds of error.")] = 0,
    encoding: Annotated[str | None, typer.Option(help="The encoding of the files, if not UTF-8.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print percentages as JSON.")] = False,
) -> None:
    """Score a dataset, or another tool's output, against gold data."""
    from paramorph_spark.evaluation.scoring import load_evaluation

    code = ",".join(dict.fromkeys(language)) if language else None
    if code and "," in code:
        raise InputError(f"Gold data is of one language; give --language just one of {code.replace(',', ', ')}.")
    evaluation = load_evaluation(target, gold, metric, by, code, encoding)
    scores, listed = evaluation.scores(), evaluation.errors(errors) if errors else []
    if as_json:
        print(json.dumps({"metric": metric, **scores, **({"errors": listed} if errors else {})}, ensure_ascii=False))
        return
    shown = (
        f"{name} {value:{',' if 'cells' in name else '.2f'}}" for name, value in scores.items() if "words" not in name
    )
    print(f"{metric}:", "  ".join(shown))
    print("judged {judged_words:,} of {gold_words:,} gold words and {predicted_words:,} analysed".format(**scores))
    print(*listed, sep="\n", end="\n" if listed else "")
