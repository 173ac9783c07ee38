"""The views that run in the browser: their code, the data they draw, and saved pages of them."""
