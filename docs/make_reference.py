"""Write docs/reference.md from the commands, the settings and the public docstrings. `make reference` runs this."""

import dataclasses
import inspect
import re
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator
from importlib import import_module
from pathlib import Path
from typing import Any, ForwardRef, get_args, get_type_hints

from typer.main import get_command

from paramorph_spark.cli import build_app
from paramorph_spark.settings import LinguisticaSettings

PAGE = Path(__file__).with_name("reference.md")

INTRODUCTION = """\
# Reference

This page lists the [commands](#commands), the [settings of Linguistica](#settings-of-linguistica) and the
[Python names](#python). `make reference` writes it from the code, so make any change there."""

LINGUISTICA_INTRODUCTION = """\
## Settings of Linguistica

These go in the `[linguistica]` table of a [settings file](commands.md#settings-files). Those that are true or false
turn a step of [Goldsmith's learner](linguistica.md) on or off. The sections are his paper's."""

PYTHON_INTRODUCTION = """\
## Python

These are the [public names](python.md#what-is-public). Each example runs as a test, with its module's public names
imported, and for Spark ML a session as `spark`. The example of a method goes on from that of its class."""

_WIDTH = 100
"""A longer signature gets a line for each parameter, so that nobody has to scroll sideways."""

_PLACEHOLDERS = {int: "N", int | None: "N", float | None: "NUMBER"}
"""What stands for a flag's value, by its type. Anything else is TEXT."""


def reference() -> str:
    """The whole page."""
    return "\n\n".join([INTRODUCTION, *_commands(), *_linguistica_settings(), *_python()]) + "\n"


def public_names() -> dict[str, dict[str, Any]]:
    """The functions and classes of each module, as the table that ends docs/python.md lists them."""
    section = PAGE.with_name("python.md").read_text(encoding="utf-8").partition("## What is public")[2]
    rows = [re.findall(r"`([\w.]+)`", line) for line in section.splitlines() if line.startswith("| `")]
    return {module: {name: getattr(import_module(module), name) for name in names} for module, *names in rows}


def public_members(owner: Any) -> dict[str, Any]:
    """The methods and properties that this package gives a class, in the order of the source. A function has none."""
    members: dict[str, Any] = {}
    for base in getattr(owner, "__mro__", ()):
        if base.__module__.startswith("paramorph_spark"):
            for name, member in vars(base).items():
                if not name.startswith("_") and (inspect.isfunction(member) or type(member) in (property, classmethod)):
                    members.setdefault(name, getattr(owner, name))
    return members


def _table(titles: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> str:
    lines = [titles, ("---",) * len(titles), *rows]
    return "\n".join("| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines)


def _commands() -> Iterator[str]:
    program: Any = get_command(build_app())
    yield "## Commands"
    yield "These flags come before the command. `--help` works both before and after it."
    yield _flag_table(program, program.params)
    first_command_with: dict[str, str] = {}
    for name, command in program.commands.items():
        yield f"### paramorph {name}"
        yield inspect.cleandoc(command.help)
        groups = defaultdict(list)
        for parameter in command.params:
            groups[parameter.rich_help_panel].append(parameter)
        yield _flag_table(command, groups.pop(None))
        for title, parameters in groups.items():
            table = _flag_table(command, parameters)
            first = first_command_with.setdefault(table, name)
            if first == name:
                yield f"**{title}**\n\n{table}"
            else:
                yield f"**{title}**: the same flags as for [`{first}`](#paramorph-{first})."


def _flag_table(command: Any, parameters: Iterable[Any]) -> str:
    kinds = get_type_hints(command.callback)
    rows = ((_usage(each, kinds[each.name]), _meaning(each, kinds[each.name])) for each in parameters)
    return _table(("Argument or flag", "Meaning"), rows)


def _usage(parameter: Any, kind: Any) -> str:
    """How an argument or a flag is written, such as `--max-words N`."""
    if parameter.param_type_name == "argument":
        return f"`{parameter.metavar or parameter.name.upper()}`"
    if parameter.is_flag:
        return ", ".join(f"`{flag}`" for flag in [*parameter.opts, *parameter.secondary_opts])
    placeholder = parameter.metavar or _PLACEHOLDERS.get(kind, "TEXT")
    return f"`{parameter.opts[0]} {placeholder}`"


def _meaning(parameter: Any, kind: Any) -> str:
    """The help, choices and default. A setting's help has all three already."""
    sentences = [parameter.help or ""]
    if choices := _choices(kind):
        sentences.append(f"One of: {', '.join(choices)}.")
    if parameter.required:
        sentences.append("Required.")
    elif parameter.default is not None and parameter.default is not False:
        sentences.append(f"Default: {parameter.default}.")
    return " ".join(sentences).strip()


def _choices(kind: Any) -> list[str]:
    """The values of a `Literal`, which may be optional."""
    return [kind] if isinstance(kind, str) else [choice for part in get_args(kind) for choice in _choices(part)]


def _linguistica_settings() -> Iterator[str]:
    yield LINGUISTICA_INTRODUCTION
    fields = dataclasses.fields(LinguisticaSettings)
    rows = ((f"`{field.name}`", f"`{str(field.default).lower()}`", field.metadata["help"]) for field in fields)
    yield _table(("Key", "Default", "Meaning"), rows)


def _python() -> Iterator[str]:
    yield PYTHON_INTRODUCTION
    for module, names in public_names().items():
        for name, value in names.items():
            yield f"### {module}.{name}"
            yield f"```python\n{_declaration(name, value)}\n```"
            yield from _docstring(value)
            yield from _members(name, value)


def _members(class_name: str, owner: Any) -> Iterator[str]:
    """A table of those that one line describes, then a section for each of the others."""
    members = public_members(owner)
    brief = {name: member for name, member in members.items() if "\n" not in member.__doc__}
    if brief:
        rows = ((f"`{_declaration(name, member)}`", member.__doc__) for name, member in brief.items())
        yield _table(("Property or method", "Meaning"), rows)
    for name, member in members.items():
        if name not in brief:
            yield f"#### {class_name}.{name}"
            yield f"```python\n{_declaration(name, member)}\n```"
            yield from _docstring(member)


class _Verbatim(str):
    """An annotation that a signature shows with no quotes."""

    __repr__ = str.__str__


def _annotation(annotation: Any) -> Any:
    """A type as the source writes it, without the long names of modules."""
    if annotation is inspect.Parameter.empty:
        return annotation
    if isinstance(annotation, ForwardRef):
        annotation = annotation.__forward_arg__
    text = annotation if isinstance(annotation, str) else inspect.formatannotation(annotation)
    return _Verbatim(re.sub(r"\b(paramorph_spark|collections|typing)\.(\w+\.)*", "", text))


def _declaration(name: str, value: Any) -> str:
    if isinstance(value, property):
        return f"{name}: {_annotation(inspect.signature(value.fget).return_annotation)}"
    if inspect.isclass(value) and issubclass(value, Exception):
        return f"class {name}({value.__base__.__name__})"
    signature = inspect.signature(value)
    own = [each for each in signature.parameters.values() if each.name != "self"]
    parameters = [str(each.replace(annotation=_annotation(each.annotation))) for each in own]
    kinds = [each.kind for each in own]
    if inspect.Parameter.KEYWORD_ONLY in kinds and inspect.Parameter.VAR_POSITIONAL not in kinds:
        parameters.insert(kinds.index(inspect.Parameter.KEYWORD_ONLY), "*")
    start = f"class {name}(" if inspect.isclass(value) else f"{name}("
    end = ")" if inspect.isclass(value) else f") -> {_annotation(signature.return_annotation)}"
    line = start + ", ".join(parameters) + end
    return line if len(line) <= _WIDTH else "\n".join([start, *(f"    {each}," for each in parameters), end])


def _docstring(value: Any) -> Iterator[str]:
    """The paragraphs of a docstring as Markdown."""
    for paragraph in inspect.cleandoc(value.__doc__).split("\n\n"):
        title, _, indented = paragraph.partition(":\n")
        body = textwrap.dedent(indented)
        if title == "Example":
            yield f"```pycon\n{body}\n```"
        elif title == "Returns":
            yield f"**Returns:** {body}"
        elif title in ("Args", "Attributes", "Raises"):
            entries = re.sub(r"^([*\w]+):", r"- `\1`:", body, flags=re.MULTILINE)
            yield f"**{title}:**\n\n{entries}"
        else:
            yield paragraph


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
