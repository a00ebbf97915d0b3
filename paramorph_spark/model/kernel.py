"""How the kernels of the model, the ranking and the search are compiled, and others that allocate nothing."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from paramorph_spark.runtime.kernels import compiled

# They allocate nothing, so they can do without reference counts, which would cost more than their work.
kernel = compiled(_nrt=False, forceinline=True, error_model="numpy")


@intrinsic
def prefetch(_: Any, array: Any, index: Any) -> Any:
    """In a kernel, `prefetch(array, index)` asks the processor to start loading an entry. It changes nothing."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        entries = context.make_array(array)(context, builder, arguments[0]).data
        entry = builder.gep(entries, [context.cast(builder, arguments[1], index, types.intp)])
        flag = ir.IntType(32)
        kind = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, flag, flag, flag])
        instruction = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0")
        for_reading, into_every_cache, as_data = flag(0), flag(3), flag(1)
        builder.call(instruction, [builder.bitcast(entry, cgutils.voidptr_t), for_reading, into_every_cache, as_data])

    return types.void(array, index), generate
