"""What is kept only for the books and programs of earlier releases.

Nothing current imports from here. It is reached in two ways, and only when an old name is used:
through the import hook of `modules`, and through `prose`, which a page asks for a name or a macro
that it does not know.
"""
