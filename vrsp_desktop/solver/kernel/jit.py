"""The decorators that make a function a kernel.

Kernels allocate nothing, so they are compiled without Numba's reference counting, whose atomic
updates would cost more than the small steps themselves.
"""

from collections.abc import Callable
from copy import copy
from typing import Any, TypeVar, cast

import numba
from numba.core import codegen, compiler

from vrsp_desktop.solver.kernel.cache import kernel_folder

Function = TypeVar("Function", bound=Callable[..., Any])
_numba: Any = numba
_codegen: Any = codegen
_compiler: Any = compiler
_COMMON = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def entry(function: Function) -> Function:
    """Callable from Python. It releases the GIL and is cached on disk."""
    usual, _numba.config.CACHE_DIR = _numba.config.CACHE_DIR, str(kernel_folder())
    try:
        return cast(Function, _numba.njit(nogil=True, cache=True, **_COMMON)(function))
    finally:
        _numba.config.CACHE_DIR = usual


def step(function: Function) -> Function:
    """Callable from other kernels only."""
    return cast(Function, _step(function, forceinline=False))


def inlined(function: Function) -> Function:
    """A step of an inner loop."""
    return cast(Function, _step(function, forceinline=True))


def _step(function: Function, *, forceinline: bool) -> Any:
    kernel = _numba.njit(
        no_cpython_wrapper=True, forceinline=forceinline, pipeline_class=_StepCompiler, **_COMMON
    )(function)
    resolve = kernel.get_call_template
    # Numba would compile a step anew for every constant and integer width that it is called with.
    kernel.get_call_template = lambda args, named: resolve(tuple(map(_widened, args)), named)
    return kernel


def _widened(kind: Any) -> Any:
    types = _numba.types
    if isinstance(kind, types.Tuple | types.UniTuple):
        return types.BaseTuple.from_types([_widened(part) for part in kind])
    return types.int64 if isinstance(kind, types.Integer) else types.unliteral(kind)


class _StepLibrary(_codegen.JITCodeLibrary):  # type: ignore[misc]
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


class _StepCompiler(_compiler.Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Any) -> Any:
        generator = copy(self.state.targetctx.codegen())
        # With no machine code there is nowhere to store Python objects, and a step needs none.
        generator.set_env = lambda name, environment: None
        self.state.library = _StepLibrary(generator, function.__qualname__)
        return super().compile_extra(function)
