"""Calling the user's function, and turning its mistakes into errors that show the user's line."""

import linecache
import operator
import reprlib
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from types import CodeType, FrameType
from typing import Any

from sattui.solver.heuristics.base import Search
from sattui.solver.heuristics.own.function import HeuristicError, OwnFunction
from sattui.solver.heuristics.own.view import View

MOST_SECONDS = 10  # One call may use this much CPU time. Without a limit, the screen would freeze.
WHAT_A_VIEW_HAS = "there are only view.unassigned, view.trail and view.clauses"
NO_CLAUSES = (
    " (every clause is satisfied here, so view.clauses is empty; return view.unassigned[0] then)"
)


class _TooSlow(BaseException):
    """This is no Exception, so that an `except Exception` in the user's code does not catch it."""


def ask(own: OwnFunction, search: Search) -> int:
    """Return the literal that the function chooses, in the solver's encoding."""
    function = own.function
    assert function is not None
    try:
        answer = _call(function, search)
    except (Exception, SystemExit, _TooSlow) as error:
        if isinstance(error, _TooSlow):
            cause = f"{own.name} was still running after {MOST_SECONDS} s; is this an endless loop?"
        elif isinstance(error, AttributeError) and isinstance(error.obj, View):
            cause = f"{own.name} asked for view.{error.name}, but {WHAT_A_VIEW_HAS}"
        else:
            cause = f"{own.name} raised {described(error)}{_hint(search)}"
        raise _error(own, cause, last_line_in(_file_of(own), error)) from error
    if fault := _fault(answer, search):
        cause = f"{own.name} returned {reprlib.repr(answer)}, {fault}{_hint(search)}"
        raise _error(own, cause, _line_of_return(function, search))
    return search.encoded.coded[operator.index(answer)]


def _view(search: Search) -> View:
    return View(search.encoded, search.trail, search.clauses.values())


def _call(function: Callable[[View], Any], search: Search) -> Any:
    # What the function prints must not mix with an answer that another program reads.
    with redirect_stdout(sys.stderr), _time_limit():
        return function(_view(search))


@contextmanager
def _time_limit() -> Iterator[None]:
    if sys.platform == "win32" or threading.current_thread() is not threading.main_thread():
        yield  # Such a timer exists only on Unix, and only for the main thread.
        return

    def stop(*_: object) -> None:
        raise _TooSlow

    handler_before = signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, MOST_SECONDS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, handler_before)


def _fault(answer: Any, search: Search) -> str:
    """Say why `answer` cannot be decided. Return no text if it can."""
    if isinstance(answer, bool) or not hasattr(answer, "__index__") or operator.index(answer) == 0:
        variable = _view(search).unassigned[0]
        return f"but it must return a literal, such as {variable} or {-variable}"
    variable = abs(operator.index(answer))
    if variable not in search.encoded.coded:
        return f"but no clause has the variable {variable}"
    if not search.trail.is_free(search.encoded.coded[variable]):
        return f"but the variable {variable} has a value already"
    return ""


def _hint(search: Search) -> str:
    return "" if _view(search).clauses else NO_CLAUSES


def _code_of(function: object) -> CodeType | None:
    return getattr(function, "__code__", None)


def _file_of(own: OwnFunction) -> str:
    code = _code_of(own.function)
    return code.co_filename if code else own.label.rpartition(":")[0]


def _line_of_return(function: Callable[[View], Any], search: Search) -> int | None:
    """Find the `return` that gave a wrong value, by calling the function again and watching it."""
    code = _code_of(function)
    if code is None:
        return None
    lines = [code.co_firstlineno]

    def watch(frame: FrameType, event: str, _: object) -> None:
        if event == "return" and frame.f_code is code:
            lines.append(frame.f_lineno)

    profiler_before = sys.getprofile()
    sys.setprofile(watch)
    try:
        with suppress(Exception, SystemExit, _TooSlow):
            if _fault(_call(function, search), search):
                return lines[-1]
    finally:
        sys.setprofile(profiler_before)
    return lines[0]  # The function has done something else this time, so its first line is shown.


def described(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}" if str(error) else type(error).__name__


def last_line_in(file: str, error: BaseException) -> int | None:
    """Return the last line of `file` that was running when `error` was raised."""
    frames = traceback.walk_tb(error.__traceback__)
    lines = [line for frame, line in frames if frame.f_code.co_filename == file]
    return lines[-1] if lines else None


def excerpt(file: str, line: int | None) -> str:
    text = linecache.getline(file, line).strip() if line else ""
    return f"  {text}" if text else ""


def _error(own: OwnFunction, cause: str, line: int | None) -> HeuristicError:
    file = _file_of(own)
    return HeuristicError(file or "the heuristic", cause, line, excerpt(file, line))
