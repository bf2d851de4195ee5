"""The folders in which sattui keeps a user's preferences and runs."""

from pathlib import Path

from sattui.support.errors import InputError


def config_folder() -> Path:
    """Return the folder for preferences. Raise InputError if the user has no home folder."""
    return _folder("user_config_path")


def state_folder() -> Path:
    """Return the folder for autosaved runs. Raise InputError if the user has no home folder."""
    return _folder("user_state_path")


def _folder(kind: str) -> Path:
    # This import is late to save start-up time: most commands keep nothing.
    from platformdirs import PlatformDirs

    no_home = InputError("HOME", "there is no home folder to keep files in")
    try:
        folder: Path = getattr(PlatformDirs("sattui", appauthor=False), kind)
    except RuntimeError as error:
        raise no_home from error
    # Some versions of platformdirs return "~/...", which would make a folder with that name.
    if not folder.is_absolute():
        raise no_home
    return folder
