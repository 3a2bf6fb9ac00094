"""Where Excel and xlwings keep the pieces that lead from a button to this Python."""

import csv
import locale
import sys
from dataclasses import dataclass
from pathlib import Path

from ..workbook.saving import atomic


class NoExcel(Exception):
    """Says why, for the organiser."""


@dataclass(frozen=True)
class Places:
    mac: bool
    startup: Path
    """The folder whose add-ins Excel opens when it starts."""
    config: Path
    home: Path

    @classmethod
    def here(cls) -> "Places | None":
        """None on a system for which there is no Excel. Excel is started for a moment if it is not running."""
        if sys.platform not in ("win32", "darwin"):
            return None
        try:
            import xlwings
            from xlwings.cli import get_addin_dir

            startup = Path(get_addin_dir())
        except Exception as error:
            raise NoExcel(
                f"Excel did not answer ({error}). Install the desktop version, open it once, close any dialog in it, "
                "and try again. On a Mac, allow the terminal to control Excel."
            ) from error
        return cls(sys.platform == "darwin", startup, Path(xlwings.USER_CONFIG_FILE), Path.home())

    @property
    def interpreter_key(self) -> str:
        return "INTERPRETER_MAC" if self.mac else "INTERPRETER_WIN"

    def copies(self) -> dict[Path, Path]:
        """Each file that Excel needs, and its original in the xlwings package. Their versions have to match."""
        import xlwings

        package = Path(xlwings.__file__).parent
        files = {self.startup / "xlwings.xlam": package / "addin" / "xlwings.xlam"}
        if self.mac:
            script = f"xlwings-{xlwings.__version__}.applescript"
            files[self.home / "Library" / "Application Scripts" / "com.microsoft.Excel" / script] = package / script
        return files

    def settings(self) -> dict[str, str]:
        """The user's xlwings settings, which VBA reads and writes in the system's own encoding."""
        if not self.config.is_file():
            return {}
        lines = self.config.read_text(locale.getencoding(), "surrogateescape").splitlines()
        return {row[0].upper(): row[1] for row in csv.reader(lines) if len(row) > 1}

    def save_settings(self, settings: dict[str, str]) -> None:
        ending = "\n" if self.mac else "\r\n"
        text = "".join(f'"{key}","{value}"{ending}' for key, value in settings.items())
        data = text.encode(locale.getencoding(), "surrogateescape")
        self.config.parent.mkdir(parents=True, exist_ok=True)
        with atomic(self.config) as stream:
            stream.write(data)
