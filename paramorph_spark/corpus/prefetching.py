"""Letting a kernel ask for memory before it needs it."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

_FOR_READING, _INTO_EVERY_CACHE, _AS_DATA = 0, 3, 1


@intrinsic
def prefetch(typing_context: Any, array: Any, row: Any) -> Any:
    """In a kernel, `prefetch(array, row)` starts to load that row, and does not wait for it."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        view = context.make_array(array)(context, builder, arguments[0])
        offset = builder.mul(arguments[1], builder.extract_value(view.strides, 0))
        address = cgutils.pointer_add(builder, view.data, offset, cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, *[cgutils.int32_t] * 3])
        call = builder.module.declare_intrinsic("llvm.prefetch", [cgutils.voidptr_t], kind)
        builder.call(call, [address, *map(cgutils.int32_t, (_FOR_READING, _INTO_EVERY_CACHE, _AS_DATA))])
        return context.get_dummy_value()

    return types.void(array, types.intp), generate
