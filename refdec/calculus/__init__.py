"""The operators on forms and vector fields."""
