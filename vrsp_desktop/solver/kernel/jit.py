"""The decorators that make a function a kernel.

Kernels allocate nothing, so they are compiled without Numba's reference counting, whose atomic
updates would cost more than the small steps themselves.
"""

from collections.abc import Callable
from copy import copy
from dataclasses import fields, is_dataclass
from typing import Any, TypeVar, cast, get_args, get_origin

import numba

from vrsp_desktop.solver.kernel.cache import kernel_folder
from vrsp_desktop.solver.kernel.tables import Grid, Table, single, zeros

Function = TypeVar("Function", bound=Callable[..., Any])
_numba: Any = numba
types: Any = numba.types
_COMMON = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_entries: list[Any] = []


def entry(function: Function) -> Function:
    """Callable from Python. It releases the GIL and is cached on disk."""
    usual, _numba.config.CACHE_DIR = _numba.config.CACHE_DIR, str(kernel_folder())
    try:
        _entries.append(_numba.njit(nogil=True, cache=True, **_COMMON)(function))
    finally:
        _numba.config.CACHE_DIR = usual
    return cast(Function, _entries[-1])


def compile_entries() -> None:
    """Each for the arguments that its annotations state."""
    for kernel in _entries:
        hints = list(kernel.py_func.__annotations__.values())[:-1]
        kernel.compile(tuple(_numba.typeof(_example(hint)) for hint in hints))


def _example(hint: Any) -> Any:
    if shape := get_origin(hint):
        row = get_args(hint)[0] if shape in (Table, Grid) else int
        return zeros(row, 1, 1) if shape is Grid else zeros(row, 1)
    if is_dataclass(hint):
        return cast(Any, hint)(**{field.name: _example(field.type) for field in fields(hint)})
    return single(hint)


def inlined(function: Function) -> Function:
    """A step of an inner loop."""
    return step(function, forceinline=True)


def step(function: Function, *, forceinline: bool = False) -> Function:
    """Callable from other kernels only."""
    kernel = _numba.njit(
        no_cpython_wrapper=True, forceinline=forceinline, pipeline_class=_StepCompiler, **_COMMON
    )(function)
    resolve = kernel.get_call_template
    # Numba would compile a step anew for every constant and integer width that it is called with.
    kernel.get_call_template = lambda args, named: resolve(tuple(map(_widened, args)), named)
    return cast(Function, kernel)


def _widened(kind: Any) -> Any:
    if isinstance(kind, types.Tuple | types.UniTuple):
        return types.BaseTuple.from_types([_widened(part) for part in kind])
    return types.int64 if isinstance(kind, types.Integer) else types.unliteral(kind)


class _StepLibrary(_numba.core.codegen.JITCodeLibrary):  # type: ignore[misc]
    """Leaves optimising and machine code to the entry that links it.

    Numba does both for each function with all that it calls, which takes several times as long.
    """

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self._ensure_finalized()
        return 0


class _StepCompiler(_numba.core.compiler.Compiler):  # type: ignore[misc]
    """Compiles a step into a `_StepLibrary`."""

    def compile_extra(self, function: Any) -> Any:
        generator = copy(self.state.targetctx.codegen())
        # With no machine code there is nowhere to store Python objects, and a step needs none.
        generator.set_env = lambda name, environment: None
        self.state.library = _StepLibrary(generator, function.__qualname__)
        return super().compile_extra(function)
