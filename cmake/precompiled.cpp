// CMake needs a source for the target that owns the precompiled headers.
