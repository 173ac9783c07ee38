"""The problem itself: instances, packings, bounds, exact numbers and errors."""
