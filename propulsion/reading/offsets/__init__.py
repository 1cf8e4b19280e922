"""A hull's table of offsets, in the forms in which people keep one."""
