"""How the kernels of the model, the ranking and the search are compiled."""

from paramorph_spark.runtime.kernels import compiled

# They allocate nothing, so they can do without reference counts, which would cost more than their work.
kernel = compiled(_nrt=False, forceinline=True, error_model="numpy")
