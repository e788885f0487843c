"""Hands a kernel many arrays as one pointer.

Numba passes a tuple of arrays as seven words or more each, at every call. With kernels made of
small steps that slows both the search and the compiler, so here a bundle is the address of a
directory that holds each array's own address and shape.
"""

from typing import Any

import numba
import numpy as np
from llvmlite import ir  # type: ignore[import-untyped]
from numba.core.typing import templates
from numba.np import arrayobj

_numba: Any = numba
_extending: Any = _numba.extending
_arrays: Any = arrayobj
_templates: Any = templates
_WORDS = 3  # address, rows, columns
_WORD = ir.IntType(64)


class Bundle:
    """The base of a frozen dataclass whose fields are contiguous arrays, rows and bundles."""

    def __post_init__(self) -> None:
        fields = dict(vars(self))
        directory = np.zeros((len(fields), _WORDS), np.int64)
        for words, value in zip(directory, fields.values(), strict=True):
            array = value if isinstance(value, np.ndarray) else value.base
            if not array.flags.c_contiguous:
                raise ValueError("a bundle's arrays must be contiguous")
            words[: 1 + array.ndim] = array.ctypes.data, *array.shape
        members = tuple((name, _member_type(value)) for name, value in fields.items())
        vars(self).update(
            base=directory,
            _address=directory.ctypes.data,
            _numba_type_=_BundleType(type(self).__name__, members),
        )


def _member_type(value: Any) -> Any:
    if isinstance(value, Bundle):
        return vars(value)["_numba_type_"]
    row = _numba.from_dtype(value.dtype)
    return _numba.types.Array(row, value.ndim, "C") if isinstance(value, np.ndarray) else row


class _BundleType(_numba.types.Type):  # type: ignore[misc]
    """Numba's type for a bundle."""

    def __init__(self, name: str, members: tuple[tuple[str, Any], ...]) -> None:
        self.members = members
        super().__init__(name)

    @property
    def key(self) -> Any:
        return self.name, self.members


class _Members(_templates.AttributeTemplate):  # type: ignore[misc]
    """Tells Numba the type of each field."""

    key = _BundleType

    def generic_resolve(self, bundle: _BundleType, name: str) -> Any:
        return dict(bundle.members).get(name)


def _unbox(bundle: _BundleType, value: Any, context: Any) -> Any:
    address = context.pyapi.object_getattr_string(value, "_address")
    pointer = context.pyapi.long_as_voidptr(address)
    context.pyapi.decref(address)
    return _extending.NativeValue(pointer)


def _member(context: Any, builder: Any, bundle: _BundleType, pointer: Any, name: str) -> Any:
    at = [member for member, _ in bundle.members].index(name)
    kind = bundle.members[at][1]
    address, *shape = (_word(builder, pointer, at * _WORDS + k) for k in range(_WORDS))
    if not isinstance(kind, _numba.types.Array):
        return builder.inttoptr(address, context.get_value_type(kind))
    array = context.make_array(kind)(context, builder)
    size = _WORD(context.get_abi_sizeof(context.get_data_type(kind.dtype)))
    _arrays.populate_array(
        array,
        data=builder.inttoptr(address, array.data.type),
        shape=shape[: kind.ndim],
        strides=[builder.mul(shape[1], size), size][-kind.ndim :],
        itemsize=size,
        meminfo=None,
    )
    return array._getvalue()


def _word(builder: Any, pointer: Any, offset: int) -> Any:
    word = builder.load(builder.gep(builder.bitcast(pointer, _WORD.as_pointer()), [_WORD(offset)]))
    # The directory never changes, which lets the compiler lift these loads out of loops.
    word.set_metadata("invariant.load", builder.module.add_metadata([]))
    return word


_extending.register_model(_BundleType)(_extending.models.OpaqueModel)
_extending.infer_getattr(_Members)
_extending.unbox(_BundleType)(_unbox)
_extending.lower_getattr_generic(_BundleType)(_member)
