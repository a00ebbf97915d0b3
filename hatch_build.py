"""The step of a build that compiles the kernels, so that a wheel comes ready to run."""

import sys

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

_NOT_FOR_REHEARSING = ("pyspark", "matplotlib")


class CompileKernels(BuildHookInterface):
    def dependencies(self) -> list[str]:
        return [each for each in self.metadata.core.dependencies if not each.startswith(_NOT_FOR_REHEARSING)]

    def initialize(self, version: str, build_data: dict) -> None:
        """An editable install's source will change, so it compiles when it first runs."""
        if version == "editable":
            return
        sys.path.insert(0, self.root)
        try:
            from paramorph_spark.runtime.compiler.ahead import portable_files

            for file, path in portable_files().items():
                build_data["force_include"][str(file)] = f"paramorph_spark/runtime/compiler/{path}"
        except (ImportError, OSError, RuntimeError) as error:
            self.app.display_warning(f"The kernels will be compiled on the first run, and not now: {error}.")
        finally:
            sys.path.remove(self.root)
