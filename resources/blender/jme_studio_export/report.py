"""What an export tells the artist while it runs, and afterwards."""

from collections.abc import Callable, Iterable

MOST_NAMES = 3


def quoted(names: Iterable[str]) -> str:
    unique = [f'"{name}"' for name in dict.fromkeys(names)]
    rest = len(unique) - MOST_NAMES
    return ", ".join(unique[:MOST_NAMES]) + (f" and {rest} more" if rest > 0 else "")


class Report:
    def __init__(self, progress: Callable[[str], None]) -> None:
        self.progress = progress
        # Light that is still to be baked has been left out.
        self.awaits_bake = False
        self.subjects: dict[tuple[str, str], list[str]] = {}

    def warn(self, before: str, name: str | None = None, after: str = "") -> None:
        """The name stands between the two texts. Warnings that differ only in it become one."""
        self.subjects.setdefault((before, after), []).extend([] if name is None else [name])

    def warnings(self) -> list[str]:
        return [before + quoted(names) + after for (before, after), names in self.subjects.items()]
