"""Where the kernels' compiled code comes from: the wheel, the user's cache, or a rehearsal that makes it."""
