"""Edge lists, CSV and typed matrices: their layout, then their columns, then their edges."""
