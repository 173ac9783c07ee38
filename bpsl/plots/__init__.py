"""The Plotly charts, one to a module. Bins and schedules are drawn by `bpsl.browser`."""
