"""`fishrpa update`, whose steps are in `steps`."""
