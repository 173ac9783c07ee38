"""The algorithms that pack jobs quickly, without a proof."""
