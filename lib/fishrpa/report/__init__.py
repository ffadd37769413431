"""What a chapter shows: `page` has its prose and formats, and `exhibits` its figures and tables."""

import sys
from importlib.machinery import ModuleSpec


class _OldModules:
    """Asked last, for a module that does not exist: `compat` may stand in for it."""

    @staticmethod
    def find_spec(name: str, *_: object) -> ModuleSpec | None:
        if name.rpartition(".")[0] != __name__:
            return None
        from fishrpa.report import compat

        return compat.spec_of(name)


sys.meta_path.append(_OldModules)  # type: ignore[arg-type]
