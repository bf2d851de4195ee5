"""A file that replaces another must be as private as the old one, and no more."""

import errno
import os
import stat
from contextlib import suppress
from pathlib import Path

_ANY_WRITER = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_ACCESS_LIST = "system.posix_acl_access"  # Linux keeps what `setfacl` has set under this name.


def refuse_read_only(path: Path) -> None:
    """Raise PermissionError if the file is read-only. A rename would replace it all the same."""
    # The administrator may write to any file, but has still asked for this one to be kept.
    if not os.access(path, os.W_OK) or not path.stat().st_mode & _ANY_WRITER:
        raise PermissionError(errno.EACCES, "it is read-only")


def copy_permissions(old: Path, new: Path) -> None:
    """Give the file `new` the owner, the group and the mode of `old`, as far as is allowed."""
    before = old.stat()
    mode = stat.S_IMODE(before.st_mode)
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(new, -1, before.st_gid)
            os.chown(new, before.st_uid, -1)
    if new.stat().st_gid != before.st_gid:
        mode &= ~stat.S_IRWXG  # These rights were meant for another group.
    elif hasattr(os, "getxattr"):
        with suppress(OSError):  # The new file may have inherited a list from its folder.
            os.removexattr(new, _ACCESS_LIST)
        with suppress(OSError):
            os.setxattr(new, _ACCESS_LIST, os.getxattr(old, _ACCESS_LIST))
    with suppress(OSError):  # Some disks, such as most USB sticks, have no modes.
        new.chmod(mode)
